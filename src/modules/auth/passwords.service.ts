import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { hash, verify } from '@node-rs/argon2';
import { Repository } from 'typeorm';
import { type Limit, phrase, RateLimits, refuse } from '../../framework';
import { Member } from './entities/member.entity';

// Argon2id is the library's default variant; these costs are OWASP's first recommendation.
const COSTS = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

const WRONG_PASSWORDS: Limit = {
  times: 5,
  seconds: 60,
  message: phrase('After {times} wrong passwords you have to wait a minute.'),
};

/** Hashing takes tens of milliseconds, so it is done before a transaction and never inside one. */
@Injectable()
export class Passwords {
  constructor(
    private readonly limits: RateLimits,
    @InjectRepository(Member) private readonly members: Repository<Member>,
  ) {}

  // Keyboards differ in how they compose an accent.
  hash(password: string): Promise<string> {
    return hash(password.normalize('NFKC'), COSTS);
  }

  /** Takes as long without a member as with one, so that the time does not tell who has an account. */
  async matches(member: Member | null, password: string): Promise<boolean> {
    const stored = await this.members.findOne({
      select: { id: true, passwordHash: true },
      where: { id: member?.id ?? 0 },
    });
    if (stored?.passwordHash) return verify(stored.passwordHash, password.normalize('NFKC'));
    await this.hash(password);
    return false;
  }

  /** For a change that someone at an unattended screen must not be able to make. */
  async reconfirm(member: Member, currentPassword: string): Promise<void> {
    await this.limits.spend(WRONG_PASSWORDS, String(member.id));
    if (!(await this.matches(member, currentPassword)))
      refuse('currentPassword', phrase('That is not your password.'));
    await this.limits.refund(WRONG_PASSWORDS, String(member.id));
  }
}
