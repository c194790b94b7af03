import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { ContentChanged, Database, Events, found, phrase, refuse, type Viewer } from '../../../framework';
import { Game } from '../entities/game.entity';
import { OutsideId } from '../entities/outside-id.entity';
import type { PartingForm } from '../forms/parting.form';
import { GameContent } from '../game.content';
import { Games } from '../games.service';
import { GameParted } from './game-parted';

/** Makes two games of one that an import or a merge has wrongly joined. */
@Injectable()
export class GameParting {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly content: GameContent,
    private readonly editor: Games,
    @InjectRepository(Game) private readonly games: Repository<Game>,
    @InjectRepository(OutsideId) private readonly outsideIds: Repository<OutsideId>,
  ) {}

  mergedInto({ id }: Game): Promise<Game[]> {
    return this.content
      .whole(this.content.all())
      .where({ mergedIntoId: id })
      .orderBy('game.sortKey')
      .getMany();
  }

  /** The second game is `merged`, back at its own address, or else a new one. */
  part(joined: Game, form: PartingForm, curator: Viewer, merged?: Game): Promise<Game> {
    return this.database.atomically(async () => {
      await this.database.lock(Game, joined.id);
      const moved = { gameId: joined.id, name: In(form.movedIds) };
      if ((await this.outsideIds.countBy(moved)) < form.movedIds.length)
        refuse('movedIds', phrase('The game no longer has one of these ids.'));
      await this.outsideIds.delete(moved);
      // Its span of years may have come from the other game, whose rows it would go on attracting.
      await this.games.update(joined.id, { lastReleaseYear: null, version: () => 'version + 1' });
      await this.events.announce(new ContentChanged(this.content.name, [joined.id], curator));
      const facts = { ...form, outsideIds: form.movedIds.join() };
      return merged ? this.bringBack(merged, joined, facts, curator) : this.editor.add(facts, curator);
    });
  }

  private async bringBack(merged: Game, from: Game, facts: PartingForm, curator: Viewer): Promise<Game> {
    const signpost = { id: merged.id, mergedIntoId: from.id };
    found(await this.games.findOneBy(signpost));
    await this.games.update(signpost, { mergedIntoId: null });
    const game = await this.editor.revise(merged, facts, curator);
    await this.events.announce(new GameParted(game.id, from.id));
    return game;
  }
}
