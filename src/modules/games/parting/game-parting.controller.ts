import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  Id,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import { Audit } from '../../auth';
import type { Game } from '../entities/game.entity';
import { PartingForm } from '../forms/parting.form';
import { gameLineOf } from '../game-line';
import { GameContent } from '../game.content';
import { editGamePath, gamePath, partGamePath } from '../games.paths';
import { CURATOR } from '../games.policy';
import { Games } from '../games.service';
import { refuseIfMerged } from '../refuse-merged';
import { GameParting } from './game-parting.service';

/** With `?merged=ID`, the second game is one that was merged into this one. */
@Controller('games/:id/part')
@Allow(CURATOR)
export class GamePartingController {
  constructor(
    private readonly audit: Audit,
    private readonly games: Games,
    private readonly content: GameContent,
    private readonly parting: GameParting,
  ) {}

  @Get()
  async new(@Viewer() viewer: Viewer, @Id() id: number, @Query('merged') mergedId?: string): Promise<Reply> {
    const game = await this.content.find(viewer, id);
    const merged = await this.mergedGame(game, mergedId);
    const { title, platforms, genres } = await this.games.formValuesOf(game);
    const own = merged ? await this.games.formValuesOf(merged) : { title };
    return this.showForm(formFor(PartingForm, { ...own, platforms, genres }), game, merged);
  }

  @Post()
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(PartingForm) form: Submitted<PartingForm>,
    @Query('merged') mergedId?: string,
  ): Promise<Reply> {
    const game = await this.content.find(viewer, id);
    const merged = await this.mergedGame(game, mergedId);
    if (!form.valid) return this.showForm(form, game, merged);
    refuseIfMerged(id, game);
    const { title } = form.values;
    const what = phrase('parted the game “{title}” from “{joined}”', { title, joined: game.title });
    await this.audit.record(viewer, { what, path: gamePath(game) }, () =>
      this.parting.part(game, form.values, viewer, merged),
    );
    return redirect(editGamePath(game)).notice(
      '“{title}” is now a game of its own. Check the facts of the first game, as some may be the other’s.',
      { title },
    );
  }

  private async mergedGame(game: Game, id?: string): Promise<Game | undefined> {
    return id ? found((await this.parting.mergedInto(game)).find((each) => each.id === idIn(id))) : undefined;
  }

  private async showForm(form: FormState<PartingForm>, game: Game, merged?: Game): Promise<Reply> {
    return view('part', {
      form,
      action: partGamePath(game, merged),
      game: gameLineOf(game),
      mergedGames: merged ? [] : (await this.parting.mergedInto(game)).map(gameLineOf),
      outsideIds: (await this.games.outsideIdsOf(game)).map((name) => ({ value: name, label: name })),
      currency: this.games.currencyOf(merged),
    });
  }
}
