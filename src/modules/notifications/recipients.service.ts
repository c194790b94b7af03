import { Injectable } from '@nestjs/common';
import { chunked, groupBy } from '../../framework';
import { MemberContent } from '../auth';
import type { Audience, Writing, WritingType } from '../writing';
import { Barriers } from './barriers.service';
import type { WritingKind } from './headlines';
import { mentionsIn } from './mentions';
import { Preferences } from './preferences.service';
import { Watches } from './watches.service';

export const MAX_MENTIONS = 25;

export interface Recipient {
  memberId: number;
  /** The most personal reason that they want to hear of, each way. */
  onSite?: WritingKind;
  byMail?: WritingKind;
}

interface Reason {
  memberId: number;
  kind: WritingKind;
}

export type Reasons = Audience & { mentionedIds: number[] };

/** Works out who is told of an item. */
@Injectable()
export class Recipients {
  constructor(
    private readonly members: MemberContent,
    private readonly barriers: Barriers,
    private readonly watches: Watches,
    private readonly preferences: Preferences,
  ) {}

  async mentionedIn({ html }: Writing): Promise<number[]> {
    const names = mentionsIn(html).slice(0, MAX_MENTIONS);
    const members = names.length > 0 ? await this.members.mentioned(names) : [];
    return members.flatMap((member) => member?.id ?? []);
  }

  async of(type: WritingType, item: Writing, reasons: Reasons): Promise<Recipient[]> {
    const kindsOf = groupBy(await this.kindsFor(reasons), ({ memberId }) => memberId);
    kindsOf.delete(item.authorId ?? 0);
    for (const id of await this.barriers.around(item.authorId)) kindsOf.delete(id);
    const recipients: Recipient[] = [];
    for (const ids of chunked([...kindsOf.keys()], 500)) {
      const preferencesOf = await this.preferences.load(ids);
      for (const member of await this.members.visibleTo().andWhereInIds(ids).getMany()) {
        const { onSite, byMail } = preferencesOf(member.id);
        const kinds = kindsOf.get(member.id)?.map(({ kind }) => kind) ?? [];
        if (!(await type.listedFor(member).andWhereInIds(item.id).getExists())) continue;
        recipients.push({
          memberId: member.id,
          onSite: kinds.find((kind) => onSite.includes(kind)),
          byMail: kinds.find((kind) => byMail.includes(kind)),
        });
      }
    }
    return recipients.filter(({ onSite, byMail }) => onSite ?? byMail);
  }

  private async kindsFor(reasons: Reasons): Promise<Reason[]> {
    const as = (kind: WritingKind, ids: (number | null | undefined)[]): Reason[] =>
      ids.flatMap((memberId) => (memberId ? { memberId, kind } : []));
    return [
      ...as('mention', reasons.mentionedIds),
      ...as('reply', [reasons.repliedTo, ...(reasons.quoted ?? [])]),
      ...as('comment', [reasons.commentedOn]),
      ...as('watch', await this.watches.watcherIdsOf(reasons.watchersOf ?? [])),
    ];
  }
}
