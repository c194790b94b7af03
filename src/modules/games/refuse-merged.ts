import { phrase, Refusal } from '../../framework';
import type { Game } from './entities/game.entity';

/** For a form that was opened on the game `id`, and must not change the one that it has joined since. */
export function refuseIfMerged(id: number, game: Game): void {
  if (game.id === id) return;
  const reason = phrase('This game has been merged into “{title}”, so nothing was changed.', {
    title: game.title,
  });
  throw new Refusal(reason, { status: 409 });
}
