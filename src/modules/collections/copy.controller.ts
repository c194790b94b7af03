import { Controller, Get, Param, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  Terms,
  view,
  Viewer,
} from '../../framework';
import { GamePresenter, PLATFORM } from '../games';
import { presentCopy } from './collections.labels';
import { ownEntryPath } from './collections.paths';
import { Copies } from './copies.service';
import type { Copy } from './entities/copy.entity';
import type { CollectionEntry } from './entities/entry.entity';
import { CollectionEntries } from './entries.service';
import { presentEntry } from './entry.presenter';
import { copyDetailsIn, CopyForm, copyFormOf } from './forms/copy.form';

const entryPathOf = ({ entryId, gameId }: Copy): string => ownEntryPath({ id: entryId, gameId });

@Controller()
@Allow('member')
export class CopyController {
  constructor(
    private readonly entries: CollectionEntries,
    private readonly copies: Copies,
    private readonly games: GamePresenter,
    private readonly terms: Terms,
  ) {}

  @Get('collection/:kind/:id/copies/new')
  async new(@Viewer() viewer: Viewer, @Param('kind') kind: string, @Id() id: number): Promise<Reply> {
    return this.showForm(formFor(CopyForm), await this.entries.own(viewer, kind, id));
  }

  @Post('collection/:kind/:id/copies/new')
  async create(
    @Viewer() viewer: Viewer,
    @Param('kind') kind: string,
    @Id() id: number,
    @Form(CopyForm) form: Submitted<CopyForm>,
  ): Promise<Reply> {
    const entry = await this.entries.own(viewer, kind, id);
    if (!form.valid) return this.showForm(form, entry);
    await this.copies.addTo(entry, copyDetailsIn(form.values));
    return redirect(ownEntryPath(entry)).notice('Copy added.');
  }

  @Get('account/collection/copies/:id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const copy = await this.copies.own(viewer, id);
    return this.showForm(
      formFor(CopyForm, copy),
      await this.entries.own(viewer, 'entries', copy.entryId),
      copy,
    );
  }

  @Post('account/collection/copies/:id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(CopyForm) form: Submitted<CopyForm>,
  ): Promise<Reply> {
    const copy = await this.copies.own(viewer, id);
    await form.mergeWith(copyFormOf(copy));
    if (!form.valid)
      return this.showForm(form, await this.entries.own(viewer, 'entries', copy.entryId), copy);
    await this.copies.revise(copy, copyDetailsIn(form.values));
    return redirect(entryPathOf(copy)).notice('Copy saved.');
  }

  @Get('account/collection/copies/:id/delete')
  async delete(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const copy = await this.copies.own(viewer, id);
    const entry = presentEntry(await this.entries.own(viewer, 'entries', copy.entryId));
    return view('delete-copy', { entry, copy: presentCopy(copy) });
  }

  @Post('account/collection/copies/:id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const copy = await this.copies.own(viewer, id);
    await this.copies.remove(copy);
    return redirect(entryPathOf(copy)).notice('Copy removed.');
  }

  private async showForm(form: FormState, entry: CollectionEntry, copy?: Copy): Promise<Reply> {
    const [game] = await this.games.present(entry.game ? [entry.game] : []);
    const platforms = game?.platforms.length ? game.platforms : await this.terms.all(PLATFORM);
    return view('copy-form', { form, entry: presentEntry(entry), copy: copy && { id: copy.id }, platforms });
  }
}
