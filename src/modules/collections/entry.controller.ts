import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  localPath,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { todayIn } from '../../framework/time';
import type { Member } from '../auth';
import { collectionPath, deleteEntryPath, ownEntryPath } from './collections.paths';
import type { CollectionEntry } from './entities/entry.entity';
import { CollectionEntries } from './entries.service';
import { EntryPresenter, presentEntry } from './entry.presenter';
import { EntryForm, entryFormOf, progressIn, StatusButtonsForm } from './forms/entry.form';

/** A member's own page for one game, at `games/ID`, or for an unmatched title, at `entries/ID`. */
@Controller('collection/:kind/:id')
@Allow('member')
export class EntryController {
  constructor(
    private readonly entries: CollectionEntries,
    private readonly presenter: EntryPresenter,
    private readonly settings: Settings,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer, @Param('kind') kind: string, @Id() id: number): Promise<Reply> {
    const entry = await this.entries.own(viewer, kind, id);
    return this.showForm(viewer, entry, formFor(EntryForm, entryFormOf(entry)));
  }

  @Post()
  async update(
    @Viewer() viewer: Viewer,
    @Param('kind') kind: string,
    @Id() id: number,
    @Form(EntryForm) form: Submitted<EntryForm>,
  ): Promise<Reply> {
    const entry = await this.entries.own(viewer, kind, id);
    await form.mergeWith(entryFormOf(entry));
    if (!form.valid) return this.showForm(viewer, entry, form);
    await this.entries.revise(entry, progressIn(form.values));
    return redirect(ownEntryPath(entry)).notice('Saved in your collection.');
  }

  @Post('status')
  async status(
    @Viewer() viewer: Viewer,
    @Param('kind') kind: string,
    @Id() id: number,
    @Form(StatusButtonsForm) form: Submitted<StatusButtonsForm>,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const entry = await this.entries.own(viewer, kind, id);
    const { title, path } = presentEntry(entry);
    const back = redirect(localPath(next) ?? path ?? ownEntryPath(entry));
    const { status, pressed } = form.shown;
    const clearsAnother = !status && pressed && entry.status && pressed !== entry.status;
    if (!form.valid || clearsAnother)
      return back.alert('The status was not changed. Please choose it again.');
    const today = todayIn(this.settings.timeZoneFor(viewer));
    await this.entries.choose(entry, status || null, today);
    return back.notice('The status of “{title}” is saved.', { title });
  }

  @Get('delete')
  async delete(@Viewer() viewer: Viewer, @Param('kind') kind: string, @Id() id: number): Promise<Reply> {
    return view({ entry: presentEntry(await this.entries.own(viewer, kind, id)) });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Member, @Param('kind') kind: string, @Id() id: number): Promise<Reply> {
    const entry = await this.entries.own(viewer, kind, id);
    // The member was asked about a game that has since joined this one.
    if (kind === 'games' && entry.gameId !== id) return redirect(deleteEntryPath(entry));
    await this.entries.remove(entry);
    const { title } = presentEntry(entry);
    return redirect(collectionPath(viewer)).notice('“{title}” is out of your collection.', { title });
  }

  private async showForm(viewer: Viewer, entry: CollectionEntry, form: FormState): Promise<Reply> {
    return view('entry', { form, entry: (await this.presenter.rows(viewer, [entry]))[0] });
  }
}
