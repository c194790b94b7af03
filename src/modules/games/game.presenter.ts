import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Extensions, type Page, Paginator, QueryCache, Tagging, type Term } from '../../framework';
import { keyOf } from '../../framework/cache';
import { CommentCounts } from '../comments';
import { type Game, GENRE, PLATFORM } from './entities/game.entity';
import { type GameLine, gameLineOf } from './game-line';
import { type GameRating, GameRatings } from './game-ratings';

export interface GameView
  extends GameLine, Pick<Game, 'developer' | 'publisher' | 'releaseDate' | 'excerpt'> {
  price?: { amount: number; currency: string };
  platforms: Term[];
  genres: Term[];
  commentCount: number;
  rating?: GameRating;
  /** For a card: one platform, and how many more there are. */
  platformLine: string;
}

@Injectable()
export class GamePresenter {
  constructor(
    private readonly commentCounts: CommentCounts,
    private readonly extensions: Extensions,
    private readonly tagging: Tagging,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
  ) {}

  async present(games: Game[]): Promise<GameView[]> {
    const termsOf = await this.tagging.load('game', games);
    const commentCountOf = await this.commentCounts.load('game', games);
    const ratingOf = await this.extensions.instancesOf(GameRatings)[0]?.load(games);
    return games.map((game) => {
      const { developer, publisher, releaseDate, excerpt, price, currency } = game;
      const platforms = termsOf(game, PLATFORM);
      const [shortest = '', ...others] = platforms
        .map(({ name }) => name)
        .sort((a, b) => a.length - b.length);
      return {
        ...gameLineOf(game),
        developer,
        publisher,
        releaseDate,
        excerpt,
        platforms,
        price: price !== null && currency ? { amount: price, currency } : undefined,
        genres: termsOf(game, GENRE),
        commentCount: commentCountOf(game),
        rating: ratingOf?.(game),
        platformLine: others.length > 0 ? `${shortest} +${others.length}` : shortest,
      };
    });
  }

  async page(query: SelectQueryBuilder<Game>, number: number): Promise<Page<GameView>> {
    const page = await this.paginator.page(query, number, 24);
    return page.withItems(await this.present(page.items));
  }

  shelf(query: SelectQueryBuilder<Game>, count: number): Promise<GameView[]> {
    return this.cache.remember(keyOf('shelf', query.limit(count)), async () =>
      this.present(await query.getMany()),
    );
  }
}
