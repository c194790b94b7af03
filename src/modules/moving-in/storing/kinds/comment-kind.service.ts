import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { groupBy, phrase, Settings } from '../../../../framework';
import { isEmailAddress } from '../../../../framework/forms';
import { type Comment, CommentContent, MAX_COMMENT_LENGTH, positionOf } from '../../../comments';
import { readingsOf } from '../../addresses/address';
import { OldAddresses } from '../../addresses/old-addresses.service';
import type { CommentEntry } from '../../reading/entries';
import { fit } from '../fit';
import type { Placed } from '../ledger.service';
import type { Move } from '../move';
import type { Arrival, Home, IdOf, WritingKind } from '../writing-kind';

type Host = { itemType: string; itemId: number | null } | undefined;

const HOSTS = ['post', 'page'];

const readingsFor = ({ foundAt = [] }: CommentEntry): string[] => foundAt.flatMap(readingsOf);
const likenessOf = (host: Host, time?: number): string => `${host?.itemType} ${host?.itemId} ${time}`;

@Injectable()
export class CommentKind implements WritingKind<CommentEntry, Comment> {
  readonly maxLength = MAX_COMMENT_LENGTH;

  constructor(
    private readonly settings: Settings,
    readonly content: CommentContent,
    private readonly addresses: OldAddresses,
  ) {}

  async homesFor(
    move: Move,
    entries: CommentEntry[],
    placed: Placed,
  ): Promise<(entry: CommentEntry) => Home<Comment>> {
    const holderOf = await this.addresses.load([...new Set(entries.flatMap(readingsFor))]);
    const hostOf = (entry: CommentEntry): Host =>
      [placed(entry.parent), ...readingsFor(entry).map(holderOf)].find((host) =>
        HOSTS.includes(host?.itemType ?? ''),
      );
    const copyOf = await this.copiesOf(entries, hostOf);
    return (entry) => {
      const { itemType, itemId = null } = hostOf(entry) ?? {};
      const [address] = entry.foundAt ?? [];
      if (itemId === null && address)
        return {
          why: phrase('No imported post or page had the address {address}.', { address }),
          isRoutine: true,
        };
      if (itemId === null) return { why: phrase('What it is a comment on was not imported.') };
      const copy = copyOf(entry);
      if (copy) {
        move.stage.setAside('copy', entry.id, copy.id);
        return { outcome: 'unchanged' };
      }
      return { columns: { itemType, itemId } };
    };
  }

  columnsOf({ author, guest: { name, email } }: CommentEntry): Partial<Comment> {
    if (author) return {};
    return {
      guestName: fit(name || this.settings.locale.t('Anonymous'), 60),
      guestEmail: isEmailAddress(email) ? email : null,
    };
  }

  async attach({ stage }: Move, arrivals: Arrival<CommentEntry, Comment>[], idOf: IdOf): Promise<void> {
    const fresh = arrivals.filter(({ isNew }) => isNew);
    const parentIdOf = ({ answers }: CommentEntry): number | undefined =>
      answers ? (idOf(answers) ?? stage.aside<number>('copy', answers)[0]) : undefined;
    const parents = await this.content.items.findBy({
      id: In(fresh.flatMap(({ entry }) => parentIdOf(entry) ?? [])),
    });
    const known = new Map(parents.map((parent) => [parent.id, parent]));
    for (const { entry, item } of fresh) {
      const answered = known.get(parentIdOf(entry) ?? 0);
      // One without a position comes later, which only answers that go round in a circle do.
      const parent = answered?.position && likenessOf(answered) === likenessOf(item) ? answered : undefined;
      known.set(
        item.id,
        Object.assign(item, {
          parentId: parent?.id ?? null,
          position: positionOf(item.id, parent?.position),
        }),
      );
    }
    await this.savePositions(fresh.map(({ item }) => item));
  }

  /** In one statement for the batch. */
  private async savePositions(comments: Comment[]): Promise<void> {
    if (comments.length === 0) return;
    const byId = (column: string) => () =>
      `CASE id ${comments.map((_, at) => `WHEN :id${at} THEN :${column}${at}`).join(' ')} END`;
    const values = comments.flatMap((comment, at) =>
      (['id', 'position', 'parentId'] as const).map((column) => [`${column}${at}`, comment[column]] as const),
    );
    await this.content.items
      .createQueryBuilder()
      .update()
      .set({ position: byId('position'), parentId: byId('parentId') })
      .where({ id: In(comments.map(({ id }) => id)) })
      .setParameters(Object.fromEntries(values))
      .execute();
  }

  /**
   * Disqus copied its comments into WordPress, so the blog's own export may have brought them. A copy is on the same
   * item, of the same second and by the same name.
   */
  private async copiesOf(
    entries: CommentEntry[],
    hostOf: (entry: CommentEntry) => Host,
  ): Promise<(entry: CommentEntry) => Comment | undefined> {
    const wanted = entries.filter((entry) => entry.foundAt && entry.date && hostOf(entry));
    if (wanted.length === 0) return () => undefined;
    const comments = await this.content
      .all()
      .where({
        itemType: In(HOSTS),
        itemId: In(wanted.map((entry) => hostOf(entry)?.itemId)),
        createdAt: In(wanted.map(({ date = 0 }) => new Date(date))),
      })
      .getMany();
    const byLikeness = groupBy(comments, (comment) => likenessOf(comment, comment.createdAt.getTime()));
    return (entry) =>
      byLikeness
        .get(likenessOf(hostOf(entry), entry.date))
        ?.find(({ author, guestName }) => (author?.displayName ?? guestName) === entry.guest.name);
  }
}
