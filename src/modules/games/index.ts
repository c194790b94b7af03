export { Game, GENRE, PLATFORM } from './entities/game.entity';
export { GamesModule } from './games.module';
export { titleColumns } from './titles';
