import { Injectable } from '@nestjs/common';
import { type Phrase, phrase, type ReferenceTarget, Resolves } from '../../framework';
import { SubjectNames } from '../../framework/content';
import { foldedKey } from '../../framework/text';
import { yearOf } from '../../framework/time';
import type { Game } from './entities/game.entity';
import { GameContent } from './game.content';
import { gamePath } from './games.paths';

const QUALIFIED = /^(.+?)\s*\((\d{4}|#\d+)\)$/;

/** How people name a game in a form or a text: by its title, with the year where two share one, or else the id. */
@Injectable()
export class GameNames extends SubjectNames {
  readonly type = 'game';

  constructor(private readonly content: GameContent) {
    super();
  }

  async identify(names: string[]): Promise<(number | Phrase)[]> {
    const matches = await this.match(names);
    return names.map((name, index) => {
      const { games = [], namesakes = [] } = matches[index] ?? {};
      if (games.length === 1 && games[0]) return games[0].id;
      if (games.length === 0) return phrase('There is no game “{name}” in the catalogue.', { name });
      return phrase('Which “{name}” do you mean? Write one of these: {names}.', {
        name,
        names: games.map((game) => nameAmong(namesakes, game)).join(', '),
      });
    });
  }

  async nameAll(ids: number[]): Promise<string[]> {
    return this.namesOf(await this.content.visibleTo().andWhereInIds(ids).orderBy('game.sortKey').getMany());
  }

  async namesOf(games: Game[]): Promise<string[]> {
    const namesakes = await this.titled(games.map(({ title }) => title));
    return games.map((game) => nameAmong(namesakes, game));
  }

  @Resolves('game')
  async linked(names: string[]): Promise<(ReferenceTarget | undefined)[]> {
    return (await this.match(names)).map(({ games: [game, other] }) =>
      game && !other ? { id: game.id, path: gamePath(game), label: game.title } : undefined,
    );
  }

  private async match(names: string[]): Promise<{ games: Game[]; namesakes: Game[] }[]> {
    const namesakes = await this.titled(names.flatMap((name) => [name, QUALIFIED.exec(name)?.[1] ?? name]));
    const titled = (title: string): Game[] =>
      namesakes.filter(({ titleKey }) => titleKey === foldedKey(title));
    return names.map((name) => {
      const [, title = name, qualifier] = QUALIFIED.exec(name) ?? [];
      const qualified = titled(title).filter(
        (game) => qualifier === `#${game.id}` || qualifier === game.releaseDate?.slice(0, 4),
      );
      // A title may itself end in a year.
      return { namesakes, games: titled(name).length > 0 ? titled(name) : qualified };
    });
  }

  private async titled(titles: string[]): Promise<Game[]> {
    if (titles.length === 0) return [];
    const keys = [...new Set(titles.map(foldedKey))];
    return this.content
      .visibleTo()
      .andWhere('game.titleKey IN (:...keys)', { keys })
      .orderBy('game.id')
      .getMany();
  }
}

function nameAmong(games: Game[], { id, title, titleKey, releaseDate }: Game): string {
  const others = games.filter((other) => other.titleKey === titleKey && other.id !== id);
  if (others.length === 0) return title;
  const isYearEnough =
    releaseDate &&
    others.every((other) => !other.releaseDate || yearOf(other.releaseDate) !== yearOf(releaseDate));
  return `${title} (${isYearEnough ? yearOf(releaseDate) : `#${id}`})`;
}
