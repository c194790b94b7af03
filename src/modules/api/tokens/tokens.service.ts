import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { ago, Database, HOUR, NotFound, OnEvent, phrase, Refusal, type Viewer } from '../../../framework';
import { hashOfToken, PasswordChanged, TwoFactorStartedOver } from '../../auth';
import { ApiToken } from '../entities/api-token.entity';
import type { TokenForm } from '../forms/token.form';

const MAX_TOKENS = 20;

@Injectable()
export class Tokens {
  constructor(
    private readonly database: Database,
    @InjectRepository(ApiToken) private readonly tokens: Repository<ApiToken>,
  ) {}

  of({ id }: Viewer): Promise<ApiToken[]> {
    return this.tokens.find({ where: { memberId: id }, order: { id: 'DESC' } });
  }

  /** Gives the secret, this once. Only its hash is kept. */
  async issue({ id: memberId }: Viewer, details: TokenForm): Promise<string> {
    if ((await this.tokens.countBy({ memberId })) >= MAX_TOKENS) {
      throw new Refusal(phrase('You can have {max} tokens. Revoke one first.', { max: MAX_TOKENS }));
    }
    // The prefix lets a scanner recognise one that has leaked.
    const secret = `guildhall_${randomBytes(24).toString('hex')}`;
    await this.tokens.save(this.tokens.create({ ...details, memberId, hash: hashOfToken(secret) }));
    return secret;
  }

  /** The token with its member, unless it is unknown or they are suspended. */
  async use(secret: string): Promise<ApiToken | undefined> {
    const token = await this.tokens
      .createQueryBuilder('token')
      .innerJoinAndSelect('token.member', 'member')
      .where({ hash: hashOfToken(secret) })
      .getOne();
    if (!token || token.member?.isSuspended) return undefined;
    // A read should seldom cost a write.
    if (!token.lastUsedAt || token.lastUsedAt < ago(HOUR))
      await this.database.incidentally(() => this.tokens.update(token.id, { lastUsedAt: new Date() }));
    return token;
  }

  async revoke({ id: memberId }: Viewer, id: number): Promise<void> {
    if (!(await this.tokens.delete({ id, memberId })).affected) throw new NotFound();
  }

  @OnEvent(PasswordChanged, { inTransaction: true })
  async revokeAll({ memberId }: PasswordChanged): Promise<void> {
    await this.tokens.delete({ memberId });
  }

  @OnEvent(TwoFactorStartedOver, { inTransaction: true })
  revokeEarlierOnes(event: TwoFactorStartedOver): Promise<void> {
    return this.revokeAll(event);
  }
}
