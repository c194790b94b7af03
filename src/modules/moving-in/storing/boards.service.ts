import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { ContentChanged, Events, type Phrase, phrase, Settings } from '../../../framework';
import { ROLES } from '../../../framework/access';
import { Forum, ForumCategory, forumsPath, nextPosition } from '../../forum';
import { plainAddress } from '../addresses/address';
import { Claims } from '../addresses/claims.service';
import type { ForumEntry } from '../reading/entries';
import { fit } from './fit';
import { Ledger } from './ledger.service';
import type { Move, Result } from './move';
import { type Arrived, RowImporter } from './row-importer.service';

const FORUM_FOLDER = /^(.+?)\/forum\/[^?]/;

/** Forums and their categories. */
@Injectable()
export class Boards {
  constructor(
    private readonly settings: Settings,
    private readonly importer: RowImporter,
    private readonly ledger: Ledger,
    private readonly claims: Claims,
    private readonly events: Events,
    @InjectRepository(Forum) private readonly forums: Repository<Forum>,
    @InjectRepository(ForumCategory) private readonly categories: Repository<ForumCategory>,
  ) {}

  async take(move: Move, entries: ForumEntry[]): Promise<Result[]> {
    const results = await this.importer.take(move, entries, (entry, problems) =>
      this.store(move, entry, problems),
    );
    await this.claimIndex(move, entries);
    for (const [index, entry] of entries.entries()) {
      if (!(await this.narrow(move, entry))) continue;
      const problems = [phrase('It had fewer readers on the former site than here, and now has those.')];
      results[index] = { outcome: 'updated', problems };
    }
    return results;
  }

  private async store(move: Move, entry: ForumEntry, problems: Phrase[]): Promise<Arrived> {
    const categoryId = await this.categoryNamed(
      move,
      fit(entry.category || this.settings.locale.t('Forums'), 100, problems),
    );
    if (entry.isHeading) return { itemType: 'forum-category', itemId: categoryId, path: forumsPath() };
    const writers = entry.isClosed || entry.readRole === 'moderator' ? 'moderator' : 'member';
    const forum = this.forums.create({
      categoryId,
      name: fit(entry.title || this.settings.locale.t('Untitled'), 100, problems),
      description: fit(entry.description, 255, problems),
      position: await nextPosition(this.forums),
      readRole: entry.readRole,
      postRole: writers,
      replyRole: writers,
    });
    if (move.isDryRun) return { itemType: 'forum', itemId: 0 };
    await this.forums.save(forum);
    await this.events.announce(new ContentChanged('forum', [forum.id]));
    return { itemType: 'forum', itemId: forum.id };
  }

  /** The list of forums was at the start of each one's address, under a name that the old site could choose. */
  private async claimIndex(move: Move, entries: ForumEntry[]): Promise<void> {
    const addresses = entries.flatMap((entry) => FORUM_FOLDER.exec(entry.addresses?.[0] ?? '')?.[1] ?? []);
    const folders = addresses.filter(
      (address) => plainAddress(address) !== plainAddress(move.source.url?.href ?? '/'),
    );
    await this.claims.grant(move, [
      { addresses: folders, target: { itemType: 'list', itemId: 0, path: forumsPath() } },
    ]);
  }

  private async categoryNamed(move: Move, name: string): Promise<number> {
    const known = await this.categories.findOneBy({ name });
    if (known || move.isDryRun) return known?.id ?? 0;
    return (await this.categories.save({ name, position: await nextPosition(this.categories) })).id;
  }

  /** A later export may bring private topics for a forum that was public in an earlier one. */
  private async narrow(move: Move, { id, readRole }: ForumEntry): Promise<boolean> {
    const placed = readRole === 'guest' ? undefined : (await this.ledger.load(move, [id]))(id);
    if (placed?.itemType !== 'forum' || !placed.itemId) return false;
    const tooOpen = { id: placed.itemId, readRole: In(ROLES.slice(0, ROLES.indexOf(readRole))) };
    if (move.isDryRun) return this.forums.existsBy(tooOpen);
    return Boolean((await this.forums.update(tooOpen, { readRole })).affected);
  }
}
