import { phrase, type Role } from '../../../framework';
import { ROLES } from '../../../framework/access';
import { type Entry, type ForumEntry, skipped, type Written } from '../reading/entries';
import type { Stage } from '../reading/stage';
import { lineOf } from '../text/parse-html';
import { type Item, itemId } from './item';

type Forum = Omit<ForumEntry, 'category'> & { parent?: string; order: number };

const MAX_DEPTH = 20;
const STATES = new Map<string, Written['state']>([
  ['publish', 'shown'],
  ['closed', 'shown'],
  ['pending', 'pending'],
  ['trash', 'binned'],
]);
const READERS = new Map<string, Role>([
  ['publish', 'guest'],
  ['private', 'member'],
]);

/** The forums, topics and replies of bbPress. */
export class Board {
  constructor(private readonly stage: Stage) {}

  addForum(item: Item): void {
    const sticky = item.meta('_bbp_sticky_topics').matchAll(/i:\d+;(?:i:|s:\d+:")(\d+)/g);
    this.stage.setAside('forum', item.id, {
      ...item.listing,
      kind: 'forum',
      parent: item.parent,
      order: Number(item.element.value('wp:menu_order')) || 0,
      isHeading: item.meta('_bbp_forum_type') === 'category',
      description: lineOf(item.text),
      readRole: (item.hasPassword ? undefined : READERS.get(item.status)) ?? 'moderator',
      isClosed: item.meta('_bbp_status') === 'closed',
      pinned: [...sticky].flatMap(([, number = '']) => itemId(number) ?? []),
    } satisfies Forum);
  }

  /** Spam, and whatever else was not for every reader of its forum, is for staff alone. */
  messageOf(item: Item, author?: string): Entry {
    const { listing, text, status } = item;
    const isPrivate = item.hasPassword || item.meta('_bbp_reply_is_private') === '1';
    const state = (isPrivate ? undefined : STATES.get(status)) ?? 'hidden';
    const parent =
      item.parent ?? itemId(item.meta(item.type === 'topic' ? '_bbp_forum_id' : '_bbp_topic_id'));
    if (!parent) return skipped(listing, phrase('It belongs to no forum or topic.'));
    const message = { ...listing, text, author, state, parent };
    if (item.type === 'reply')
      return { ...message, kind: 'reply', answers: itemId(item.meta('_bbp_reply_to')) };
    this.stage.isFirst('forum with topics', parent);
    const statuses = [status, item.meta('_bbp_spam_meta_status'), item.meta('_wp_trash_meta_status')];
    return { ...message, kind: 'topic', isClosed: statuses.includes('closed') };
  }

  /** Forums here do not nest, so each takes the names and the restrictions of those above it. */
  finish(): void {
    const lineages = [...this.stage.allAside<Forum>('forum')].map((forum) => ({
      forum,
      lineage: this.lineageOf(forum),
    }));
    lineages.sort((a, b) => compare(a.lineage, b.lineage));
    for (const { forum, lineage } of lineages) {
      const headings = lineage.slice(0, lineage.findLastIndex(({ isHeading }) => isHeading) + 1);
      this.stage.add({
        ...forum,
        // Without one they are stored in the order of the list.
        date: undefined,
        title: pathOf(lineage.slice(headings.length)) || forum.title,
        category: pathOf(headings),
        isHeading: forum.isHeading && this.stage.aside('forum with topics', forum.id).length === 0,
        readRole: ROLES.findLast((role) => lineage.some(({ readRole }) => readRole === role)) ?? 'moderator',
        isClosed: lineage.some(({ isClosed }) => isClosed),
      });
    }
  }

  /** From the top down to the forum itself. */
  private lineageOf(forum: Forum): Forum[] {
    const lineage = [forum];
    while (lineage.length < MAX_DEPTH) {
      const [above] = this.stage.aside<Forum>('forum', lineage[0]?.parent ?? '');
      if (!above || lineage.some(({ id }) => id === above.id)) break;
      lineage.unshift(above);
    }
    return lineage;
  }
}

const pathOf = (forums: Forum[]): string => forums.map(({ title }) => title).join(' › ');

/** The order of bbPress's own list. */
function compare(a: Forum[], b: Forum[]): number {
  const fork = a.findIndex(({ id }, depth) => id !== b[depth]?.id);
  const [first, second] = [a[fork], b[fork]];
  if (!first || !second) return a.length - b.length;
  return first.order - second.order || first.title.localeCompare(second.title, 'en');
}
