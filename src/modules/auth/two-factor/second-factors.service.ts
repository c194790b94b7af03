import { Injectable } from '@nestjs/common';
import { Database, Events, type Phrase, phrase, Refusal, Settings } from '../../../framework';
import { AccountNotices } from '../account/account-notices.service';
import { TwoFactorStartedOver } from '../auth.extensions';
import { Member } from '../entities/member.entity';
import { OneTimeLinks } from '../one-time-links.service';
import { Sessions } from '../sessions/sessions.service';
import { AuthenticatorApp } from './entities/authenticator-app.entity';
import { Passkey } from './entities/passkey.entity';
import { RecoveryCodes } from './recovery/recovery-codes.service';
import { needsSecondFactor } from './two-factor.policy';

export interface FactorsView {
  isOn: boolean;
  isRequired: boolean;
  app: Pick<AuthenticatorApp, 'createdAt'> | null;
  passkeys: Pick<Passkey, 'id' | 'name' | 'createdAt' | 'lastUsedAt'>[];
  codesLeft: number;
}

/** The member, and the session in which they make a change. */
export interface Owner {
  member: Member;
  sessionId?: string;
}

/** Two-factor sign-in is on while a member has an app or a passkey. Every change to those passes through here. */
@Injectable()
export class SecondFactors {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly settings: Settings,
    private readonly sessions: Sessions,
    private readonly links: OneTimeLinks,
    private readonly notices: AccountNotices,
    private readonly recoveryCodes: RecoveryCodes,
  ) {}

  async of(member: Member): Promise<FactorsView> {
    const where = { memberId: member.id };
    const isRequired = needsSecondFactor(member, this.settings);
    if (!member.twoFactorSince) return { isOn: false, isRequired, app: null, passkeys: [], codesLeft: 0 };
    return {
      isOn: true,
      isRequired,
      app: await this.database.getRepository(AuthenticatorApp).findOneBy(where),
      passkeys: await this.database.getRepository(Passkey).find({
        select: { id: true, name: true, createdAt: true, lastUsedAt: true },
        where,
        order: { id: 'ASC' },
      }),
      codesLeft: await this.recoveryCodes.leftFor(member),
    };
  }

  /** The first factor ends all that the password alone had opened, and gives recovery codes to be shown once. */
  add(
    { member, sessionId }: Owner,
    notice: Phrase,
    store: () => Promise<unknown>,
  ): Promise<string[] | undefined> {
    return this.inTurn(member, async () => {
      const isFirst = !(await this.hasAny(member));
      await store();
      await this.notices.send(member, notice);
      if (!isFirst) return undefined;
      await this.database.getRepository(Member).update(member.id, { twoFactorSince: new Date() });
      await this.shutOutOthers(member, sessionId);
      return this.recoveryCodes.replace(member);
    });
  }

  remove(member: Member, notice: Phrase, erase: () => Promise<unknown>): Promise<void> {
    return this.inTurn(member, async () => {
      await erase();
      if (await this.hasAny(member)) return this.notices.send(member, notice);
      if (needsSecondFactor(member, this.settings))
        throw new Refusal(
          phrase('Staff must have a second factor. Add another before you remove this one.'),
          {
            status: 409,
          },
        );
      await this.turnOff(member);
      return this.notices.send(member, notice, phrase('Your password alone now signs you in.'));
    });
  }

  /** For a member who has lost every factor. Someone else may have found one, so every sign-in and token ends. */
  reset(member: Member): Promise<void> {
    return this.inTurn(member, async () => {
      for (const factor of [AuthenticatorApp, Passkey])
        await this.database.manager.delete(factor, { memberId: member.id });
      await this.turnOff(member);
      await this.shutOutOthers(member);
      if (!member.twoFactorSince) return;
      await this.notices.send(
        member,
        phrase('An admin turned off your two-factor sign-in'),
        phrase('Your password alone now signs you in.'),
      );
    });
  }

  /** Gives none if the codes are no longer of the version that was to be replaced. */
  renewRecoveryCodes(member: Member): Promise<string[]>;
  renewRecoveryCodes(member: Member, version: string): Promise<string[] | undefined>;
  renewRecoveryCodes(member: Member, version?: string): Promise<string[] | undefined> {
    return this.inTurn(member, async () => {
      if (!(await this.hasAny(member)))
        throw new Refusal(phrase('Add an authenticator app or a passkey first.'), { status: 409 });
      if (version && version !== (await this.recoveryCodes.versionFor(member))) return undefined;
      await this.notices.send(member, phrase('New recovery codes were made for your account'));
      return this.recoveryCodes.replace(member);
    });
  }

  /** Two removals at once must not each count on the other's factor. */
  private inTurn<Result>({ id }: Member, work: () => Promise<Result>): Promise<Result> {
    return this.database.atomically(async () => {
      await this.database.lock(Member, id);
      return work();
    });
  }

  private async hasAny({ id: memberId }: Member): Promise<boolean> {
    return (
      (await this.database.getRepository(AuthenticatorApp).existsBy({ memberId })) ||
      this.database.getRepository(Passkey).existsBy({ memberId })
    );
  }

  private async turnOff(member: Member): Promise<void> {
    await this.database.getRepository(Member).update(member.id, { twoFactorSince: null });
    await this.recoveryCodes.discard(member);
  }

  private async shutOutOthers(member: Member, ownSessionId?: string): Promise<void> {
    await this.sessions.endAll(member, { except: ownSessionId });
    await this.links.revokeAllOf(member.id);
    await this.events.announce(new TwoFactorStartedOver(member.id));
  }
}
