import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Not, Repository } from 'typeorm';
import {
  ContentChanged,
  ContentMerged,
  Database,
  Events,
  insertMissing,
  Markup,
  phrase,
  QueryCache,
  refuse,
  Settings,
  Tagging,
  Terms,
  type Viewer,
} from '../../framework';
import { saveRevision } from '../../framework/database';
import { listOf, listText, moneyText, parseMoney } from '../../framework/text';
import { parsePartialDate } from '../../framework/time';
import { Game, GENRE, PLATFORM } from './entities/game.entity';
import { OutsideId } from './entities/outside-id.entity';
import { missingFacts } from './facts';
import type { GameForm } from './forms/game.form';
import { GameContent } from './game.content';
import { outsideIdIn } from './outside-ids';
import { titleColumns } from './titles';

@Injectable()
export class Games {
  constructor(
    private readonly database: Database,
    private readonly content: GameContent,
    private readonly markup: Markup,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly events: Events,
    private readonly settings: Settings,
    private readonly cache: QueryCache,
    @InjectRepository(Game) private readonly games: Repository<Game>,
    @InjectRepository(OutsideId) private readonly outsideIds: Repository<OutsideId>,
  ) {}

  async add(form: GameForm, curator?: Viewer): Promise<Game> {
    const fields = await this.fieldsOf(form);
    return this.database.atomically(async () =>
      this.attach(await this.games.save(this.games.create(fields)), form, curator),
    );
  }

  async revise(game: Game, form: GameForm, curator: Viewer): Promise<Game> {
    const fields = await this.fieldsOf(form, game);
    return this.database.atomically(async () =>
      this.attach(await saveRevision(this.games, game, fields, form.version), form, curator),
    );
  }

  /** `into` keeps its own facts, and gains the ones that it lacks and all that refers to `duplicate`. */
  async merge(duplicate: Game, into: Game): Promise<void> {
    if (duplicate.id === into.id) refuse('into', phrase('Choose another game than this one.'));
    await this.database.atomically(async () => {
      const ids = [duplicate.id, into.id].sort((a, b) => a - b);
      for (const id of ids) await this.database.lock(Game, id);
      const both = await this.content.whole(this.content.visibleTo()).andWhereInIds(ids).getMany();
      const [leaving, staying] = [duplicate, into].map(({ id }) => both.find((game) => game.id === id));
      // Two merges in opposite directions would leave neither game.
      if (!leaving || !staying) refuse('into', phrase('One of the two has just been merged.'));
      await this.games.update(into.id, { ...missingFacts(staying, leaving), version: staying.version + 1 });
      await this.games.update([{ id: duplicate.id }, { mergedIntoId: duplicate.id }], {
        mergedIntoId: into.id,
      });
      await this.outsideIds.update({ gameId: duplicate.id }, { gameId: into.id });
      await this.events.announce(new ContentMerged(this.content.refOf(duplicate), this.content.refOf(into)));
    });
  }

  async outsideIdsOf({ id }: Pick<Game, 'id'>): Promise<string[]> {
    const query = this.outsideIds.createQueryBuilder('link').where({ gameId: id }).orderBy('link.name');
    return (await this.cache.many(query)).map(({ name }) => name);
  }

  /** The form as it would have been filled in to give this game. */
  async formValuesOf(game: Game): Promise<GameForm> {
    const termsOf = await this.tagging.load(this.content.name, [game]);
    const names = (kind: string): string => listText(termsOf(game, kind).map(({ name }) => name));
    return {
      ...game,
      platforms: names(PLATFORM),
      genres: names(GENRE),
      releaseDate: game.releaseDate ?? '',
      price: game.price === null ? '' : moneyText(game.price, this.currencyOf(game)),
      outsideIds: (await this.outsideIdsOf(game)).join(', '),
    };
  }

  currencyOf(game?: Game): string {
    return game?.currency ?? this.settings.site.currency;
  }

  private async fieldsOf(form: GameForm, before?: Game): Promise<Partial<Game>> {
    const { developer, publisher, body } = form;
    const { html, excerpt } = await this.markup.render(body, { formerHtml: before?.html });
    const currency = form.price ? this.currencyOf(before) : null;
    const price = currency
      ? (parseMoney(form.price, currency) ?? refuse('price', phrase('Enter an amount, such as 19.99.')))
      : null;
    const releaseDate = parsePartialDate(form.releaseDate) ?? null;
    const release = releaseDate === before?.releaseDate ? {} : { releaseDate, lastReleaseYear: null };
    const isCorrected = before?.developer && before.developer !== developer && !before.formerDeveloper;
    return {
      ...titleColumns(form.title),
      ...release,
      ...(isCorrected && { formerDeveloper: before.developer }),
      developer,
      publisher,
      body,
      html,
      excerpt,
      price,
      currency,
    };
  }

  private async attach(game: Game, form: GameForm, curator?: Viewer): Promise<Game> {
    const platforms = await this.terms.named(PLATFORM, listOf(form.platforms));
    await this.tagging.file(this.content.refOf(game), [
      ...platforms,
      ...(await this.terms.named(GENRE, listOf(form.genres))),
    ]);
    const names = listOf(form.outsideIds).flatMap((text) => outsideIdIn(text) ?? []);
    const taken = await this.outsideIds.findOneBy({ name: In(names), gameId: Not(game.id) });
    if (taken)
      refuse(
        'outsideIds',
        phrase('Another game has the id {name}. If it is the same game, merge the two.', {
          name: taken.name,
        }),
      );
    await this.outsideIds.delete({ gameId: game.id });
    await insertMissing(
      this.outsideIds,
      names.map((name) => ({ name, gameId: game.id })),
    );
    await this.events.announce(new ContentChanged(this.content.name, [game.id], curator));
    return game;
  }
}
