import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  ContentChanged,
  Database,
  Events,
  insertMissing,
  Markup,
  Tagging,
  type Term,
  Terms,
} from '../../framework';
import { foldedKey } from '../../framework/text';
import type { PartialDate } from '../../framework/time';
import { Game, GENRE, PLATFORM } from './entities/game.entity';
import { OutsideId } from './entities/outside-id.entity';
import { missingFacts } from './facts';
import { GameContent } from './game.content';
import { sourceOf } from './outside-ids';

/** What another catalogue or a shop knows of a game. */
export interface Details {
  developer?: string;
  publisher?: string;
  releaseDate?: PartialDate;
  /** The description, in Markdown. */
  body?: string;
  price?: { amount: number; currency: string };
  /** Each in all its spellings. The one that the catalogue has is taken, or else the first. */
  platforms?: string[][];
  genres?: string[][];
  outsideIds?: string[];
}

@Injectable()
export class GameDetails {
  constructor(
    private readonly database: Database,
    private readonly content: GameContent,
    private readonly markup: Markup,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly events: Events,
    @InjectRepository(Game) private readonly games: Repository<Game>,
    @InjectRepository(OutsideId) private readonly outsideIds: Repository<OutsideId>,
  ) {}

  /** Gives each game what it lacks, and the price if there is one. Nothing else is replaced. Counts those that changed. */
  fillIn(detailsById: Map<number, Details>): Promise<number> {
    const ids = [...detailsById.keys()].sort((a, b) => a - b);
    return this.database.atomically(async () => {
      for (const id of ids) await this.database.lock(Game, id);
      const games = await this.content.whole(this.content.visibleTo()).andWhereInIds(ids).getMany();
      const termsOf = await this.tagging.load(this.content.name, games);
      const offered = [...detailsById.values()].flatMap(({ outsideIds = [] }) => outsideIds);
      const links = await this.outsideIds.findBy([{ gameId: In(ids) }, { name: In(offered) }]);
      const changed: number[] = [];
      for (const game of games) {
        const { platforms = [], genres = [], outsideIds = [], ...details } = detailsById.get(game.id) ?? {};
        const facts = await this.newFacts(game, details);
        const terms = [
          ...(termsOf(game, PLATFORM).length > 0 ? [] : await this.termsFor(PLATFORM, platforms)),
          ...(termsOf(game, GENRE).length > 0 ? [] : await this.termsFor(GENRE, genres)),
        ];
        const names = outsideIds.filter((name) => !links.some((link) => standsInTheWay(link, game, name)));
        if (Object.keys(facts).length + terms.length + names.length === 0) continue;
        await this.games.update(game.id, { ...facts, version: game.version + 1 });
        await this.tagging.add(terms.map((term) => ({ item: this.content.refOf(game), term })));
        await insertMissing(
          this.outsideIds,
          names.map((name) => ({ name, gameId: game.id })),
        );
        changed.push(game.id);
      }
      if (changed.length > 0) await this.events.announce(new ContentChanged(this.content.name, changed));
      return changed.length;
    });
  }

  private async newFacts(game: Game, details: Details): Promise<Partial<Game>> {
    const { developer = '', publisher = '', body = '', releaseDate, price } = details;
    const { html, excerpt } = body && !game.body ? await this.markup.render(body, { isWrapped: true }) : game;
    // A date may be made more precise, but one that a moderator has corrected stays.
    const date = releaseDate?.startsWith(game.releaseDate ?? '') ? releaseDate : null;
    const isNewPrice = price && (price.amount !== game.price || price.currency !== game.currency);
    return {
      ...missingFacts(game, {
        developer,
        publisher,
        body,
        html,
        excerpt,
        releaseDate: date,
        price: null,
        currency: null,
      }),
      ...(isNewPrice && { price: price.amount, currency: price.currency }),
    };
  }

  private async termsFor(kind: string, spelled: string[][]): Promise<Term[]> {
    if (spelled.length === 0) return [];
    const known = new Set((await this.terms.all(kind)).map(({ nameKey }) => nameKey));
    const names = spelled.flatMap(
      (spellings) => spellings.find((name) => known.has(foldedKey(name))) ?? spellings.slice(0, 1),
    );
    return this.terms.named(kind, names);
  }
}

/** The id is another game's, or this game has one from the same source. */
const standsInTheWay = (link: OutsideId, game: Game, name: string): boolean =>
  link.name === name || (link.gameId === game.id && sourceOf(link.name) === sourceOf(name));
