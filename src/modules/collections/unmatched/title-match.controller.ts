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
  view,
  Viewer,
} from '../../../framework';
import { Audit } from '../../auth';
import { CURATOR, GameNames } from '../../games';
import { unmatchedTitlesPath } from '../collections.paths';
import type { UnmatchedTitle } from '../entities/unmatched-title.entity';
import { MatchForm } from '../forms/match.form';
import { gameNamedIn } from './named-game';
import { UnmatchedTitles } from './unmatched-titles.service';
import { UnmatchedPresenter } from './unmatched.presenter';

/** Staff say which game a title is, for everyone. */
@Controller('admin/unmatched-titles/:id')
@Allow(CURATOR)
export class TitleMatchController {
  constructor(
    private readonly audit: Audit,
    private readonly titles: UnmatchedTitles,
    private readonly presenter: UnmatchedPresenter,
    private readonly names: GameNames,
  ) {}

  @Get()
  async new(@Id() id: number): Promise<Reply> {
    return this.showForm(await this.titles.find(id), formFor(MatchForm));
  }

  @Post()
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MatchForm) form: Submitted<MatchForm>,
  ): Promise<Reply> {
    const title = await this.titles.find(id);
    if (!form.valid) return this.showForm(title, form);
    const gameId = await gameNamedIn(form.values, this.names);
    const values = { title: title.title, game: form.values.game };
    const what = phrase('matched the title “{title}” to the game “{game}”', values);
    await this.audit.record(viewer, { what }, () => this.titles.match(title, gameId));
    return redirect(unmatchedTitlesPath()).notice('“{title}” is matched to “{game}”.', values);
  }

  private async showForm(title: UnmatchedTitle, form: FormState): Promise<Reply> {
    return view('match-title', { form, unmatched: (await this.presenter.present([title]))[0] });
  }
}
