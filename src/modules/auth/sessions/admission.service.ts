import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { formFor, localPath, Log, redirect, type Reply, view } from '../../../framework';
import { Secret } from '../../../framework/config';
import type { KeptForm } from '../../../framework/forms';
import type { Member } from '../entities/member.entity';
import { type ArrivalForm, SecondStepForm } from '../forms/sign-in.form';
import { OneTimeLinks } from '../one-time-links.service';
import { SuspendedVisits } from '../suspension/suspended-visits.service';
import { Authenticator } from './authenticator.service';

/** How a member proved who they are, for the log. */
type Proof = 'password' | 'password and code' | 'password and passkey' | 'passkey';

/** Where every way of signing in ends. */
@Injectable()
export class Admission {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly suspended: SuspendedVisits,
    private readonly links: OneTimeLinks,
    private readonly secret: Secret,
    private readonly log: Log,
  ) {}

  /** With a second factor, a right password starts no session. It earns only a ticket to the second step. */
  async afterPassword(request: Request, member: Member, arrival: ArrivalForm): Promise<Reply> {
    if (!member.twoFactorSince) return this.admit(request, member, arrival, 'password');
    const { remember, next, kept } = arrival;
    const ticket = await this.links.issue('second-step', member);
    return view('two-factor/second-step', {
      form: formFor(SecondStepForm, { remember, next, kept, ticket }),
    }).withHeader('cache-control', 'no-store');
  }

  async admit(request: Request, member: Member, arrival: ArrivalForm, proof: Proof): Promise<Reply> {
    if (member.isSuspended) return this.suspended.begin(member);
    await this.authenticator.signIn(request, member, arrival);
    this.log.info({ member: member.id, address: request.ip, proof }, 'Signed in');
    const kept = this.secret.unseal('kept form', arrival.kept) as KeptForm | undefined;
    if (kept) return view('auth/resume', { kept });
    return redirect(localPath(arrival.next) ?? '/').notice('Welcome, {name}.', { name: member.displayName });
  }
}
