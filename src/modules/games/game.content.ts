import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { ContentType, type Description, found, type Viewer } from '../../framework';
import { distinctNames } from '../../framework/text';
import { Game } from './entities/game.entity';
import { gamePath } from './games.paths';
import { canCurate } from './games.policy';

const IS_GAME_NOW = 'game.id = (SELECT COALESCE(mergedIntoId, id) FROM games WHERE id = :id)';

@Injectable()
export class GameContent extends ContentType<Game> {
  readonly name = 'game';
  readonly label = 'Games';
  override readonly takes = ['comments'];
  override readonly coverColumn = 'cover';
  override readonly canEdit = canCurate;

  constructor(@InjectRepository(Game) private readonly games: Repository<Game>) {
    super();
  }

  visibleTo(): SelectQueryBuilder<Game> {
    return this.games.createQueryBuilder('game').where('game.mergedIntoId IS NULL');
  }

  /** The id of a merged game gives the one that stayed, so that a page that was left open still works. */
  override async find(_viewer: Viewer, id: number): Promise<Game> {
    const query = this.whole(this.visibleTo());
    return found(await query.andWhere(IS_GAME_NOW, { id }).getOne());
  }

  describe(game: Game): Description {
    return {
      title: game.title,
      path: gamePath(game),
      summary: game.excerpt,
      author: null,
      date: game.createdAt,
      html: game.html,
      keywords: distinctNames([game.developer, game.publisher]),
    };
  }

  /** The game that this id was merged into, if it was. */
  successorOf(id: number): Promise<Game | null> {
    return this.visibleTo()
      .andWhere('game.id = (SELECT mergedIntoId FROM games WHERE id = :id)', { id })
      .getOne();
  }
}
