import { randomInt } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { phrase } from '../../../../framework';
import { AccountNotices } from '../../account/account-notices.service';
import type { Member } from '../../entities/member.entity';
import { hashOfToken } from '../../token';
import { RecoveryCode } from '../entities/recovery-code.entity';

const CODES = 10;
// Without the characters that look alike on paper. 24 of them make 118 bits, too many to guess from a hash.
const ALPHABET = 'abcdefghjkmnpqrstuvwxyz23456789';
const [GROUPS, GROUP_LENGTH] = [4, 6];

const newGroup = (): string =>
  Array.from({ length: GROUP_LENGTH }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');

const hashOfCode = (code: string): string => hashOfToken(code.toLowerCase().replace(/[^a-z\d]/g, ''));

/** Each stands in for a second factor once. They do not depend on the site's secret, so they outlast its loss. */
@Injectable()
export class RecoveryCodes {
  constructor(
    private readonly notices: AccountNotices,
    @InjectRepository(RecoveryCode) private readonly codes: Repository<RecoveryCode>,
  ) {}

  leftFor({ id }: Member): Promise<number> {
    return this.codes.countBy({ memberId: id });
  }

  /** Changes whenever the member's codes do. */
  async versionFor({ id }: Member): Promise<string> {
    const codes = await this.codes.find({
      select: { hash: true },
      where: { memberId: id },
      order: { id: 'ASC' },
    });
    return hashOfToken(codes.map(({ hash }) => hash).join());
  }

  /** Gives the new codes, this once. Only their hashes are kept. */
  async replace(member: Member): Promise<string[]> {
    const codes = Array.from({ length: CODES }, () => Array.from({ length: GROUPS }, newGroup).join('-'));
    await this.discard(member);
    await this.codes.insert(codes.map((code) => ({ memberId: member.id, hash: hashOfCode(code) })));
    return codes;
  }

  async use(member: Member, code: string): Promise<boolean> {
    if (!(await this.codes.delete({ memberId: member.id, hash: hashOfCode(code) })).affected) return false;
    await this.notices.send(
      member,
      phrase('A recovery code was used to sign in to your account'),
      phrase('You have {count} code left.|You have {count} codes left.', {
        count: await this.leftFor(member),
      }),
    );
    return true;
  }

  async discard({ id }: Member): Promise<void> {
    await this.codes.delete({ memberId: id });
  }
}
