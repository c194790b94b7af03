import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { ContentChanged, Events, insertMissing, Tagging, Terms } from '../../../framework';
import { insertAll } from '../../../framework/database';
import { distinctNames, foldedKey } from '../../../framework/text';
import { Game, GENRE, PLATFORM } from '../entities/game.entity';
import { OutsideId } from '../entities/outside-id.entity';
import type { GameRow } from './game-row';
import { isNothing, KnownGame } from './known-game';
import type { Matcher } from './matcher';

/** Reads and writes the games of a whole batch in a few statements. */
@Injectable()
export class GameStore {
  constructor(
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly events: Events,
    @InjectRepository(Game) private readonly games: Repository<Game>,
    @InjectRepository(OutsideId) private readonly outsideIds: Repository<OutsideId>,
  ) {}

  /** Tells the matcher of every stored game that one of the rows could be. */
  async load(matcher: Matcher, rows: GameRow[]): Promise<void> {
    const outsideIds = await this.outsideIds.findBy({ name: In(rows.flatMap((row) => row.outsideIds)) });
    const titled = await this.find({ titleKey: In(rows.map(({ title }) => foldedKey(title))) });
    const otherIds = [
      ...outsideIds.map(({ gameId }) => gameId),
      ...titled.flatMap(({ mergedIntoId }) => mergedIntoId ?? []),
    ];
    const games = [...titled, ...(await this.find({ id: In(otherIds) }))].filter(
      ({ mergedIntoId }) => !mergedIntoId,
    );
    const termsOf = await this.tagging.load('game', games);
    for (const game of games) {
      const names = (kind: string): string[] => termsOf(game, kind).map(({ name }) => name);
      if (!matcher.byId.has(game.id))
        matcher.learn(new KnownGame(game, { platforms: names(PLATFORM), genres: names(GENRE) }));
    }
    for (const signpost of titled) {
      const known = matcher.byId.get(signpost.mergedIntoId ?? 0);
      if (known) matcher.learn(known, signpost);
    }
    const theirIds = await this.outsideIds.findBy({ gameId: In(games.map(({ id }) => id)) });
    for (const { name, gameId } of theirIds) {
      const known = matcher.byId.get(gameId);
      if (known) matcher.learnOutsideId(name, known);
    }
  }

  async save(all: KnownGame[]): Promise<void> {
    const changed = all.filter(({ game, unsaved }) => !game.id || !isNothing(unsaved));
    for (const { game, unsaved } of changed)
      if (game.id) await this.games.update(game.id, { ...unsaved.facts, version: game.version + 1 });
    await insertAll(
      this.games,
      all.map(({ game }) => game).filter(({ id }) => !id),
    );
    await this.file(all, PLATFORM, 'platforms');
    await this.file(all, GENRE, 'genres');
    await insertMissing(
      this.outsideIds,
      all.flatMap(({ game, unsaved }) => unsaved.outsideIds.map((name) => ({ name, gameId: game.id }))),
    );
    const ids = changed.map(({ game }) => game.id);
    if (ids.length > 0) await this.events.announce(new ContentChanged('game', ids));
  }

  private find(where: object): Promise<Game[]> {
    return this.games
      .createQueryBuilder('game')
      .addSelect('game.body')
      .where(where)
      .orderBy('game.id')
      .getMany();
  }

  private async file(all: KnownGame[], kind: string, list: 'platforms' | 'genres'): Promise<void> {
    const terms = await this.terms.named(kind, distinctNames(all.flatMap(({ unsaved }) => unsaved[list])));
    const byKey = new Map(terms.map((term) => [term.nameKey, term]));
    await this.tagging.add(
      all.flatMap(({ game, unsaved }) =>
        unsaved[list]
          .flatMap((name) => byKey.get(foldedKey(name)) ?? [])
          .map((term) => ({ item: { type: 'game', id: game.id }, term })),
      ),
    );
  }
}
