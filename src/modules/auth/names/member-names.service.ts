import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Not, Repository } from 'typeorm';
import { type Phrase, phrase, refuse } from '../../../framework';
import { foldedKey } from '../../../framework/text';
import { Member } from '../entities/member.entity';
import { nameKey, skeletonOf, unmasked } from './spelling';

export const NAME_TAKEN = phrase('That name is taken.');

/** Keeps one person from passing for another. */
@Injectable()
export class MemberNames {
  constructor(@InjectRepository(Member) private readonly members: Repository<Member>) {}

  /** Why a new account cannot have the name, if it cannot. */
  async clashOf(name: string): Promise<Phrase | undefined> {
    if (await this.members.existsBy({ usernameKey: nameKey(name) })) return NAME_TAKEN;
    if (await this.members.existsBy({ usernameSkeletonKey: skeletonOf(name) }))
      return phrase('That name looks too much like one that is taken.');
    return undefined;
  }

  async requireFree(name: string): Promise<void> {
    const clash = await this.clashOf(name);
    if (clash) refuse('username', clash);
  }

  /** Whether readers could take any text, such as a guest's name, for a member's name or display name. */
  resemblesMember(text: string): Promise<boolean> {
    const name = text.trim().replace(/^@/, '');
    const confirmedAt = Not(IsNull());
    return this.members.existsBy([
      { confirmedAt, usernameKey: nameKey(name) },
      { confirmedAt, usernameSkeletonKey: skeletonOf(name) },
      { confirmedAt, displayNameKey: In([name, unmasked(name)].map(foldedKey)) },
    ]);
  }
}
