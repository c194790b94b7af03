import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  type View,
  view,
  Viewer,
} from '../../framework';
import { EditConflict } from '../../framework/forms';
import { Audit } from '../auth';
import type { Game } from './entities/game.entity';
import { GameForm } from './forms/game.form';
import { GameContent } from './game.content';
import { editGamePath, gamePath } from './games.paths';
import { CURATOR } from './games.policy';
import { Games } from './games.service';
import { refuseIfMerged } from './refuse-merged';

@Controller('games')
@Allow(CURATOR)
export class GameEditorController {
  constructor(
    private readonly audit: Audit,
    private readonly games: Games,
    private readonly content: GameContent,
  ) {}

  @Get('new')
  new(): Reply {
    return this.showForm(formFor(GameForm));
  }

  @Post('new')
  async create(@Viewer() viewer: Viewer, @Form(GameForm) form: Submitted<GameForm>): Promise<Reply> {
    if (!form.valid) return this.showForm(form);
    const what = phrase('added the game “{title}”', { title: form.values.title });
    const game = await this.audit.record(viewer, { what }, () => this.games.add(form.values, viewer));
    return redirect(gamePath(game)).notice('Game added.');
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const game = await this.content.find(viewer, id);
    return this.showForm(formFor(GameForm, await this.games.formValuesOf(game)), game).at(editGamePath(game));
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(GameForm) form: Submitted<GameForm>,
  ): Promise<Reply> {
    const game = await this.content.find(viewer, id);
    if (form.valid) refuseIfMerged(id, game);
    await form.mergeWith(await this.games.formValuesOf(game));
    // Two descriptions are compared better on the conflict screen than beside the field.
    if (form.status === 409 && form.errors.delete('body')) form.reject(new EditConflict(game));
    if (!form.valid) return this.showForm(form, game);
    const action = { what: phrase('edited the game “{title}”', { title: game.title }), path: gamePath(game) };
    const revised = await this.audit.record(viewer, action, () =>
      this.games.revise(game, form.values, viewer),
    );
    return redirect(gamePath(revised)).notice('Game saved.');
  }

  private showForm(form: FormState<GameForm>, game?: Game): View {
    return view('form', {
      form,
      game: game && this.content.contentOf(game),
      currency: this.games.currencyOf(game),
    });
  }
}
