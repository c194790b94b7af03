import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  phrase,
  redirect,
  refuse,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { Audit } from '../auth';
import { MergeForm } from './forms/merge.form';
import { GameNames } from './game-names.service';
import { GameContent } from './game.content';
import { gamePath, mergeGamePath } from './games.paths';
import { CURATOR } from './games.policy';
import { Games } from './games.service';
import { refuseIfMerged } from './refuse-merged';

@Controller('games/:id/merge')
@Allow(CURATOR)
export class GameMergeController {
  constructor(
    private readonly audit: Audit,
    private readonly games: Games,
    private readonly content: GameContent,
    private readonly names: GameNames,
  ) {}

  @Get()
  async merge(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const game = this.content.contentOf(await this.content.find(viewer, id));
    return view({ game, form: formFor(MergeForm) }).at(mergeGamePath(game));
  }

  @Post()
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MergeForm) form: Submitted<MergeForm>,
  ): Promise<Reply> {
    const duplicate = await this.content.find(viewer, id);
    if (!form.valid) return view('merge', { game: this.content.contentOf(duplicate), form });
    refuseIfMerged(id, duplicate);
    const [named = 0] = await this.names.identify([form.values.into]);
    const into = await this.content.find(viewer, typeof named === 'number' ? named : refuse('into', named));
    const what = phrase('merged the game “{duplicate}” into “{title}”', {
      duplicate: duplicate.title,
      title: into.title,
    });
    await this.audit.record(viewer, { what, path: gamePath(into) }, () => this.games.merge(duplicate, into));
    return redirect(gamePath(into)).notice('“{title}” is merged into this game.', { title: duplicate.title });
  }
}
