import { Delete, Get, Param, Patch, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  type FormReader,
  found,
  Id,
  problemsWith,
  type QueryValues,
  type Reply,
  SearchText,
  Viewer,
} from '../../../framework';
import { ApiController, ApiReplies, Documented, Paging, type Shaped } from '../../api';
import { CollectionLists } from '../collection-lists.service';
import { EntryResource, PrivacyResource } from '../collections.resources';
import { Copies } from '../copies.service';
import type { CollectionEntry } from '../entities/entry.entity';
import { CollectionEntries } from '../entries.service';
import { presentEntry } from '../entry.presenter';
import { EntryForm, entryFormOf, progressIn } from '../forms/entry.form';
import { PrivacyForm } from '../forms/privacy.form';
import { Privacy } from '../privacy.service';
import { copyResourceOf } from './copies.controller';

const FILTERS = {
  q: 'Words of the title.',
  status: 'wishlist, backlog, playing, finished or dropped.',
  platform: 'The platform of a copy, by name.',
  genre: 'A genre’s slug.',
  only: 'owned, physical, digital or unmatched.',
  sort: 'title, added, released, hours or finished.',
};

@ApiController()
@Allow('member')
export class CollectionsApiController {
  constructor(
    private readonly privacy: Privacy,
    private readonly lists: CollectionLists,
    private readonly entries: CollectionEntries,
    private readonly copies: Copies,
    private readonly replies: ApiReplies,
  ) {}

  @Get('members/:name/collection')
  @Allow('guest')
  @Documented({
    summary: 'List a member’s collection. One that you may not see gives 404.',
    returns: EntryResource,
    isPaged: true,
    query: FILTERS,
  })
  async index(
    @Viewer() viewer: Viewer,
    @Param('name') name: string,
    @SearchText() search: string,
    @Query() filters: QueryValues,
    @Paging() paging: Paging,
  ): Promise<Reply> {
    const owner = await this.privacy.ownerNamed(viewer, name);
    const query = this.lists.filtered(owner.id, search, filters);
    if (owner.id === viewer.id) query.addSelect('entry.notes');
    return this.replies.page(query, paging, (entries) => this.present(entries));
  }

  @Get('collection/games/:id')
  @Documented({ summary: 'Get your entry for a game.', returns: EntryResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const entry = await this.entries.own(viewer, 'games', id);
    return this.replies.one(found((await this.present(entry.id ? [entry] : []))[0]));
  }

  @Patch('collection/games/:id')
  @Documented({
    summary:
      'Add a game to your collection, or change the fields that are sent. One with nothing left leaves it.',
    takes: EntryForm,
  })
  async update(@Viewer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    const entry = await this.entries.own(viewer, 'games', id);
    const form = await read(EntryForm, entryFormOf(entry));
    if (!form.valid) return problemsWith(form);
    await this.entries.revise(entry, progressIn(form.values));
    return this.replies.nothing();
  }

  @Delete('collection/entries/:id')
  @Documented({ summary: 'Take an entry and its copies out of your collection.' })
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.entries.remove(await this.entries.own(viewer, 'entries', id));
    return this.replies.nothing();
  }

  @Patch('collection/privacy')
  @Documented({
    summary: 'Choose who may see your collection.',
    returns: PrivacyResource,
    takes: PrivacyForm,
  })
  async choose(@Viewer() viewer: Viewer, @Form() read: FormReader): Promise<Reply> {
    const form = await read(PrivacyForm, { visibility: await this.privacy.of(viewer.id) });
    if (!form.valid) return problemsWith(form);
    await this.privacy.choose(viewer.id, form.values.visibility);
    return this.replies.one(form.values);
  }

  private async present(entries: CollectionEntry[]): Promise<Shaped<typeof EntryResource>[]> {
    return (await this.copies.alongside(entries)).map((entry) => {
      const { id, gameId, status, minutes, startedOn, finishedOn, notes } = entry;
      const { title, path } = presentEntry(entry);
      return {
        id,
        title,
        status,
        minutes,
        startedOn,
        finishedOn,
        notes,
        game: gameId && path ? { id: gameId, url: this.replies.urlOf(path) } : null,
        copies: entry.copies.map(copyResourceOf),
        addedAt: entry.createdAt,
      };
    });
  }
}
