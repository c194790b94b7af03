import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Config, Events, groupBy, insertMissing, Terms } from '../../../framework';
import { insertAll } from '../../../framework/database';
import { idIn } from '../../../framework/http';
import { gamesPath, PLATFORM, titleKeysOf } from '../../games';
import { CopyRevised, WishAdded } from '../collections.extensions';
import { Copies } from '../copies.service';
import { Copy } from '../entities/copy.entity';
import { CollectionEntry } from '../entities/entry.entity';
import { ImportedName } from '../entities/imported-name.entity';
import { UnmatchedTitle } from '../entities/unmatched-title.entity';
import { platformSpeller } from '../platforms';
import { GameFinder } from '../unmatched/game-finder.service';
import { type CollectionRow, digestOf, nameKeyOf } from './collection-row';
import type { ImportPlan, Placement } from './import-plan';
import type { PlannedEntry } from './planned-entry';

/** Reads and writes the entries of a whole batch in a few statements. */
@Injectable()
export class CollectionStore {
  constructor(
    private readonly config: Config,
    private readonly events: Events,
    private readonly terms: Terms,
    private readonly finder: GameFinder,
    private readonly owned: Copies,
    @InjectRepository(CollectionEntry) private readonly entries: Repository<CollectionEntry>,
    @InjectRepository(Copy) private readonly copies: Repository<Copy>,
    @InjectRepository(ImportedName) private readonly names: Repository<ImportedName>,
    @InjectRepository(UnmatchedTitle) private readonly titles: Repository<UnmatchedTitle>,
  ) {}

  /** Finds the game of each row, and tells the plan of every stored entry that one of them could belong to. */
  async load(plan: ImportPlan, rows: CollectionRow[]): Promise<Map<CollectionRow, Placement>> {
    const spelled = platformSpeller(await this.terms.all(PLATFORM));
    const titles = await this.titles.findBy({ nameKey: In(rows.map(nameKeyOf)) });
    const decided = new Map(titles.map(({ nameKey, gameId }) => [nameKey, gameId ?? undefined]));
    const found = await this.finder.find(rows);
    const pages = await this.finder.follow(rows.flatMap((row) => this.idOfPage(row) ?? []));
    const placements = new Map(
      rows.map((row, index): [CollectionRow, Placement] => [
        row,
        {
          row: { ...row, copies: row.copies.map((copy) => ({ ...copy, platform: spelled(copy.platform) })) },
          rowKey: digestOf(row),
          nameKey: nameKeyOf(row),
          pageGameId: pages.get(this.idOfPage(row)),
          gameId: decided.get(nameKeyOf(row)) ?? found[index],
        },
      ]),
    );
    await this.loadEntries(plan, [...placements.values()]);
    return placements;
  }

  async save({ memberId, entries }: ImportPlan): Promise<void> {
    const all = [...entries];
    await this.queueTitles(all);
    for (const { entry, newProgress } of all)
      if (entry.id && Object.keys(newProgress).length > 0) await this.entries.update(entry.id, newProgress);
    for (const [copy, before] of all.flatMap(({ filledCopies }) => [...filledCopies])) {
      await this.copies.update(copy.id, { condition: copy.condition, note: copy.note });
      await this.events.announce(new CopyRevised(copy.id, before, copy));
    }
    await insertAll(
      this.entries,
      all.map(({ entry }) => entry).filter(({ id }) => !id),
    );
    await insertAll(
      this.copies,
      all.flatMap(({ entry: { id: entryId, gameId }, newCopies }) =>
        newCopies.map((copy) => this.copies.create({ ...copy, entryId, gameId, ownerId: memberId })),
      ),
    );
    await insertMissing(
      this.names,
      all.flatMap(({ entry, newKeys }) =>
        [...newKeys].map((nameKey) => ({ memberId, nameKey, entryId: entry.id })),
      ),
    );
    if (all.some(({ newProgress }) => newProgress.status === 'wishlist'))
      await this.events.announce(new WishAdded(memberId));
  }

  private async loadEntries(plan: ImportPlan, placements: Placement[]): Promise<void> {
    const { memberId } = plan;
    const keys = placements.flatMap(({ rowKey, nameKey }) => [rowKey, nameKey]);
    const names = groupBy(await this.names.findBy({ memberId, nameKey: In(keys) }), ({ entryId }) => entryId);
    const gameIds = placements.flatMap(({ pageGameId, gameId }) => pageGameId ?? gameId ?? []);
    const entries = await this.entries
      .createQueryBuilder('entry')
      .addSelect('entry.notes')
      .where([{ id: In([...names.keys()]) }, { memberId, gameId: In(gameIds) }])
      .getMany();
    for (const entry of await this.owned.alongside(entries))
      plan.learn(entry, names.get(entry.id)?.map(({ nameKey }) => nameKey) ?? []);
  }

  private async queueTitles(all: PlannedEntry[]): Promise<void> {
    const waiting = all.flatMap(({ entry, unmatched }) =>
      unmatched ? { entry, name: unmatched, nameKey: nameKeyOf(unmatched) } : [],
    );
    await insertMissing(
      this.titles,
      waiting.map(({ name: { title, releaseDate, outsideId }, nameKey }) =>
        this.titles.create({ title, releaseDate, outsideId, nameKey, ...titleKeysOf(title) }),
      ),
    );
    const titles = await this.titles.findBy({ nameKey: In(waiting.map(({ nameKey }) => nameKey)) });
    const ids = new Map(titles.map(({ nameKey, id }) => [nameKey, id]));
    for (const { entry, nameKey } of waiting) entry.unmatchedId = ids.get(nameKey) ?? null;
  }

  private idOfPage({ page }: CollectionRow): number | undefined {
    const start = `${this.config.absolute(gamesPath())}/`;
    return page.startsWith(start) ? idIn(page.slice(start.length)) : undefined;
  }
}
