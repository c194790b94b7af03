import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, found, phrase, Refusal, type Viewer } from '../../../framework';
import { Member } from '../../auth';
import { SavedAddress } from '../entities/saved-address.entity';
import { LIMITS } from '../limits';
import type { Address } from './address';

@Injectable()
export class AddressBook {
  constructor(
    private readonly database: Database,
    @InjectRepository(SavedAddress) private readonly addresses: Repository<SavedAddress>,
  ) {}

  /** The newest first. */
  async of({ id: memberId }: Viewer): Promise<SavedAddress[]> {
    return memberId ? this.addresses.find({ where: { memberId }, order: { id: 'DESC' } }) : [];
  }

  async find(member: Viewer, id: number): Promise<SavedAddress> {
    return found(await this.addresses.findOneBy({ id, memberId: member.id }));
  }

  /** One that is there already is not saved twice. */
  async add(member: Viewer, address: Address): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Member, member.id);
      const saved = await this.of(member);
      if (saved.some((each) => isDeepStrictEqual(each.address, address))) return;
      if (saved.length >= LIMITS.addresses)
        throw new Refusal(phrase('You can save at most {max} addresses.', { max: LIMITS.addresses }));
      await this.addresses.insert({ memberId: member.id, address });
    });
  }

  async revise({ id }: SavedAddress, address: Address): Promise<void> {
    await this.addresses.update(id, { address });
  }

  async delete({ id }: SavedAddress): Promise<void> {
    await this.addresses.delete(id);
  }
}
