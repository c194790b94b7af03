import { Injectable } from '@nestjs/common';
import { Secret } from '../../framework/config';
import { type Member, Members } from '../auth';
import { type Kind, KINDS } from './kinds';

/** A token never expires, since people unsubscribe from old mail. It can do nothing but turn mail off. */
@Injectable()
export class UnsubscribeTokens {
  constructor(
    private readonly secret: Secret,
    private readonly members: Members,
  ) {}

  tokenFor(member: Member, kind: Kind): string {
    return `${member.id}.${kind}.${this.secret.sign('unsubscribe', `${member.id}.${kind}`)}`;
  }

  async read(token: string): Promise<{ member: Member; kind: Kind } | undefined> {
    const [id = '', name = '', signature = ''] = token.split('.');
    const kind = KINDS.find((each) => each === name);
    if (!kind || !this.secret.verify('unsubscribe', `${id}.${kind}`, signature)) return undefined;
    const member = await this.members.find(Number(id));
    return member ? { member, kind } : undefined;
  }
}
