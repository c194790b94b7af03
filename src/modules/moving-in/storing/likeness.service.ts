import { setImmediate as letOthersRun } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { PostContent } from '../../blog';
import { MessageContent } from '../../forum';
import { PageContent } from '../../pages';
import type { Writing, WritingType } from '../../writing';
import { plainAddress } from '../addresses/address';
import { OldAddresses } from '../addresses/old-addresses.service';
import type { EntryOf } from '../reading/entries';
import { Ledger } from './ledger.service';
import type { Move } from './move';

const KINDS = ['post', 'page', 'topic', 'reply'] as const;

type Numbered = EntryOf<(typeof KINDS)[number]>;
type Stored = Writing & { title?: string; topicId?: number; status?: string; published?: boolean };
type Verdict = 'same' | 'unclear' | 'unlike' | 'other';

export interface Comparison {
  /** How many more entries are the item that was imported under their id than are not. */
  margin: number;
  /** The ids of those that have nothing in common with it. */
  others: string[];
}

/** Compares an export with what was imported under the same ids, by what an edit seldom changes. */
@Injectable()
export class Likeness {
  constructor(
    private readonly posts: PostContent,
    private readonly pages: PageContent,
    private readonly messages: MessageContent,
    private readonly ledger: Ledger,
    private readonly addresses: OldAddresses,
  ) {}

  async of(move: Move): Promise<Comparison> {
    const comparison: Comparison = { margin: 0, others: [] };
    const types = { post: this.posts, page: this.pages, topic: this.messages, reply: this.messages };
    for (const kind of KINDS) {
      for (const entries of move.stage.batchesOf(kind)) {
        for (const [id, verdict] of await this.judge(move, entries, types[kind])) {
          if (verdict !== 'unclear') comparison.margin += verdict === 'same' ? 1 : -1;
          if (verdict === 'other') comparison.others.push(id);
        }
        await letOthersRun();
      }
    }
    return comparison;
  }

  private async judge(
    move: Move,
    entries: Numbered[],
    { name, items }: WritingType,
  ): Promise<[id: string, Verdict][]> {
    const placed = await this.ledger.load(
      move,
      entries.map(({ id }) => id),
    );
    const known = entries.filter(({ id }) => placed(id));
    if (known.length === 0) return [];
    const rows: Stored[] = await items.findBy({ id: In(known.map(({ id }) => placed(id)?.itemId ?? 0)) });
    const stored = new Map(rows.map((row) => [row.id, row]));
    const holderOf = await this.addresses.load(known.flatMap(permalinksOf));
    return known.map((entry) => {
      const { itemType, itemId } = placed(entry.id) ?? {};
      if (itemType !== name) return [entry.id, 'other'];
      const item = stored.get(itemId ?? 0);
      if (!item) return [entry.id, 'unclear'];
      const holders = permalinksOf(entry).map((address) => holderOf(address)?.itemId);
      const id = entry.kind === 'topic' ? item.topicId : item.id;
      return [entry.id, verdictOn(entry, item, holders.length > 0 ? holders.includes(id) : undefined)];
    });
  }
}

/** One such as `/?p=12` says no more than the id does. */
const permalinksOf = ({ addresses = [] }: Numbered): string[] =>
  addresses.flatMap((address) => plainAddress(address) ?? []).filter((plain) => !plain.startsWith('/?'));

/** A title or an address alone proves nothing, as every new site has its “Hello world!”. */
function verdictOn({ date, title }: Numbered, item: Stored, hasAddress?: boolean): Verdict {
  const hasDate = date === item.createdAt.getTime();
  const hasTitle = item.title === undefined ? undefined : item.title === title;
  if (hasDate && (hasAddress || (hasTitle ?? hasAddress ?? true))) return 'same';
  // A draft gets its date and its address when it is published.
  const isDraft = (item.status ?? 'published') !== 'published' || item.published === false;
  if (hasAddress || hasTitle || isDraft || date === undefined) return 'unclear';
  if (!hasDate) return 'other';
  return hasAddress === false ? 'unlike' : 'unclear';
}
