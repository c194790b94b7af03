import { Injectable } from '@nestjs/common';
import { Secret } from '../../framework/config';
import { type Member, Members } from '../auth';
import { type NotificationKind, NotificationKinds } from './notification-kinds.service';

/** A token never expires, since people unsubscribe from old mail. It can do nothing but turn mail off. */
@Injectable()
export class UnsubscribeTokens {
  constructor(
    private readonly secret: Secret,
    private readonly members: Members,
    private readonly kinds: NotificationKinds,
  ) {}

  tokenFor(member: Member, kind: string): string {
    return `${member.id}.${kind}.${this.secret.sign('unsubscribe', `${member.id}.${kind}`)}`;
  }

  async read(token: string): Promise<{ member: Member; kind: NotificationKind } | undefined> {
    const [id = '', name = '', signature = ''] = token.split('.');
    const kind = this.kinds.named(name);
    if (!kind || !this.secret.verify('unsubscribe', `${id}.${name}`, signature)) return undefined;
    const member = await this.members.find(Number(id));
    return member ? { member, kind } : undefined;
  }
}
