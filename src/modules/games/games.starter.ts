import { Injectable } from '@nestjs/common';
import { Starter } from '../../framework';
import { GameForm } from './forms/game.form';
import { Games } from './games.service';

@Injectable()
export class GamesStarter {
  constructor(private readonly games: Games) {}

  @Starter('games.catalogue')
  async stockCatalogue(): Promise<void> {
    const { default: games } = await import('./starter-games.json');
    for (const game of games) await this.games.add(Object.assign(new GameForm(), game));
  }
}
