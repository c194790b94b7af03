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
} from '../../../framework';
import { GameNames } from '../../games';
import { ownEntryPath } from '../collections.paths';
import { CollectionEntries } from '../entries.service';
import { type EntryView, presentEntry } from '../entry.presenter';
import { MatchForm } from '../forms/match.form';
import { EntryMover } from './entry-mover.service';
import { gameNamedIn } from './named-game';

/** A member says which game their own entry is. That decides nothing for anyone else. */
@Controller('collection/entries/:id/match')
@Allow('member')
export class EntryMatchController {
  constructor(
    private readonly entries: CollectionEntries,
    private readonly exportImporter: EntryMover,
    private readonly names: GameNames,
  ) {}

  @Get()
  async new(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return view('match-entry', { form: formFor(MatchForm), entry: await this.ownEntry(viewer, id) });
  }

  @Post()
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MatchForm) form: Submitted<MatchForm>,
  ): Promise<Reply> {
    const entry = await this.ownEntry(viewer, id);
    if (!form.valid) return view('match-entry', { form, entry });
    const gameId = await gameNamedIn(form.values, this.names);
    if (gameId === entry.gameId) refuse('game', phrase('Choose another game than this one.'));
    await this.entries.changing(viewer.id, () => this.exportImporter.moveOwn(id, gameId));
    return redirect(ownEntryPath({ gameId })).notice('The title is matched.');
  }

  private async ownEntry(viewer: Viewer, id: number): Promise<EntryView> {
    return presentEntry(await this.entries.own(viewer, 'entries', id));
  }
}
