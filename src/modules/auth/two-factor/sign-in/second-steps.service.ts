import { Injectable } from '@nestjs/common';
import { Database, DAY, found, Log, phrase, Refusal, refuse } from '../../../../framework';
import { AccountNotices } from '../../account/account-notices.service';
import type { Member } from '../../entities/member.entity';
import type { SecondStepForm } from '../../forms/sign-in.form';
import { Members } from '../../members.service';
import { OneTimeLinks } from '../../one-time-links.service';
import { type Backoff, GrowingDelays } from '../../sessions/growing-delays.service';
import { AuthenticatorApps } from '../app/authenticator-apps.service';
import { digitsOf } from '../app/totp';
import type { PasskeySignInForm } from '../forms/two-factor.form';
import { Passkeys } from '../passkeys/passkeys.service';
import { RecoveryCodes } from '../recovery/recovery-codes.service';

// Neither a new ticket nor a new password starts this afresh. Passkeys and recovery codes, which cannot be
// guessed, work meanwhile, so whoever has only the password cannot keep the owner out.
const WRONG_CODES: Backoff = {
  name: 'code',
  freeAttempts: 5,
  firstSeconds: 60,
  maxSeconds: 3600,
  forgottenAfter: DAY,
  message: (seconds) =>
    phrase(
      'After so many wrong codes you have to wait {count} minute, or use a recovery code.|After so many wrong codes you have to wait {count} minutes, or use a recovery code.',
      { count: Math.ceil(seconds / 60) },
    ),
};

class TicketExpired extends Refusal {
  constructor() {
    super(phrase('That sign-in has expired. Please start again.'), { status: 401 });
  }
}

/** Checks a second factor. A ticket stands for the password, and is used up only by success. */
@Injectable()
export class SecondSteps {
  constructor(
    private readonly database: Database,
    private readonly members: Members,
    private readonly links: OneTimeLinks,
    private readonly delays: GrowingDelays,
    private readonly notices: AccountNotices,
    private readonly apps: AuthenticatorApps,
    private readonly recoveryCodes: RecoveryCodes,
    private readonly passkeys: Passkeys,
    private readonly log: Log,
  ) {}

  async isOpen(ticket: string): Promise<boolean> {
    return (await this.links.peek('second-step', ticket)) !== null;
  }

  async holderOf(ticket: string): Promise<Member> {
    const memberId = (await this.links.peek('second-step', ticket))?.memberId;
    const member = memberId && (await this.members.find(memberId));
    if (!member) throw new TicketExpired();
    return member;
  }

  async passWithCode({ ticket, code }: SecondStepForm, address?: string): Promise<Member> {
    const member = await this.holderOf(ticket);
    const isRight = digitsOf(code)
      ? await this.useAppCode(member, code)
      : await this.database.atomically(() => this.recoveryCodes.use(member, code));
    if (isRight) return this.finish(ticket, member);
    this.log.info({ member: member.id, address, proof: 'code' }, 'A sign-in failed');
    return refuse('code', phrase('That code is wrong, or has been used already.'));
  }

  /** Without a ticket, the passkey is both steps. */
  async passWithPasskey(form: PasskeySignInForm, address?: string): Promise<Member> {
    const holder = form.ticket ? await this.holderOf(form.ticket) : undefined;
    const ownerId = await this.passkeys.use(form, holder);
    if (ownerId) return holder ? this.finish(form.ticket, holder) : found(await this.members.find(ownerId));
    this.log.info({ member: holder?.id, address, proof: 'passkey' }, 'A sign-in failed');
    throw new Refusal(phrase('That passkey was not accepted. It may have been removed from your account.'));
  }

  private async useAppCode(member: Member, code: string): Promise<boolean> {
    const attempts = await this.delays.attempt(WRONG_CODES, String(member.id));
    const isRight = await this.apps.use(member, code);
    if (isRight) await this.delays.clear(WRONG_CODES, String(member.id));
    else if (attempts === WRONG_CODES.freeAttempts)
      await this.notices.send(member, phrase('Someone gave your password, and then several wrong codes'));
    return isRight;
  }

  private async finish(ticket: string, member: Member): Promise<Member> {
    if (!(await this.links.take('second-step', ticket))) throw new TicketExpired();
    return member;
  }
}
