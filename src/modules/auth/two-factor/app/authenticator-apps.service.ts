import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, Repository } from 'typeorm';
import { NotFound, phrase, Refusal, refuse, Settings } from '../../../../framework';
import { Secret } from '../../../../framework/config';
import type { Member } from '../../entities/member.entity';
import { AuthenticatorApp } from '../entities/authenticator-app.entity';
import type { AuthenticatorAppForm } from '../forms/two-factor.form';
import { type Owner, SecondFactors } from '../second-factors.service';
import { newKey, periodOf, uriOf } from './totp';

export interface KeyOffer {
  /** For the form. */
  sealed: string;
  key: string;
  uri: string;
}

const offeredTo = ({ id }: Member): string => `authenticator key offered to ${id}`;
const keptFor = ({ id }: Member): string => `authenticator key of ${id}`;

@Injectable()
export class AuthenticatorApps {
  constructor(
    private readonly secret: Secret,
    private readonly settings: Settings,
    private readonly factors: SecondFactors,
    @InjectRepository(AuthenticatorApp) private readonly apps: Repository<AuthenticatorApp>,
  ) {}

  /** A form that is shown again keeps its `earlier` offer, as the app has scanned that one. */
  async offer(member: Member, earlier = ''): Promise<KeyOffer> {
    const key = this.keyIn(earlier, offeredTo(member)) ?? (await newKey());
    const uri = await uriOf(key, { site: this.settings.site.name, account: member.username });
    return { key, uri, sealed: this.secret.seal(offeredTo(member), key) };
  }

  /** It takes the place of an earlier app. */
  async connect(
    owner: Owner,
    { offer, code }: Pick<AuthenticatorAppForm, 'offer' | 'code'>,
  ): Promise<string[] | undefined> {
    const { member } = owner;
    const key = this.keyIn(offer, offeredTo(member));
    if (!key) throw new Refusal(phrase('That page was out of date. Please scan this new code.'));
    // The page of recovery codes was reloaded, which sends this form again.
    if (key === (await this.appOf(member))?.key) return undefined;
    const lastPeriod = await periodOf(key, code);
    if (lastPeriod === undefined)
      refuse(
        'code',
        phrase('That is not the code that the app should show. Is the clock of its device right?'),
      );
    const secret = this.secret.seal(keptFor(member), key);
    return this.factors.add(owner, phrase('An authenticator app was added to your account'), async () => {
      await this.apps.delete({ memberId: member.id });
      await this.apps.save(this.apps.create({ memberId: member.id, secret, lastPeriod }));
    });
  }

  async disconnect(member: Member): Promise<void> {
    await this.factors.remove(
      member,
      phrase('The authenticator app was removed from your account'),
      async () => {
        if (!(await this.apps.delete({ memberId: member.id })).affected) throw new NotFound();
      },
    );
  }

  /** Of two uses of one code, only one moves `lastPeriod` on. */
  async use(member: Member, code: string): Promise<boolean> {
    const app = await this.appOf(member);
    const period = app?.key ? await periodOf(app.key, code) : undefined;
    if (!app || period === undefined) return false;
    const { affected } = await this.apps.update(
      { id: app.id, lastPeriod: LessThan(period) },
      { lastPeriod: period },
    );
    return Boolean(affected);
  }

  private async appOf(member: Member): Promise<{ id: number; key?: string } | null> {
    const app = await this.apps.findOne({
      select: { id: true, secret: true },
      where: { memberId: member.id },
    });
    return app && { id: app.id, key: this.keyIn(app.secret, keptFor(member)) };
  }

  private keyIn(sealed: string, purpose: string): string | undefined {
    return this.secret.unseal(purpose, sealed) as string | undefined;
  }
}
