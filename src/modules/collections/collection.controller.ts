import { Controller, Get, Param, Query } from '@nestjs/common';
import {
  Allow,
  PageNumber,
  Paginator,
  type QueryValues,
  type Reply,
  SearchText,
  view,
  Viewer,
} from '../../framework';
import { CollectionLists } from './collection-lists.service';
import { collectionPath, collectionStatisticsPath } from './collections.paths';
import { EntryPresenter, statusChoices } from './entry.presenter';
import { Privacy } from './privacy.service';
import { Statistics } from './statistics.service';

const PAGE_SIZE = 48;

@Controller('members/:name/collection')
@Allow('guest')
export class CollectionController {
  constructor(
    private readonly privacy: Privacy,
    private readonly lists: CollectionLists,
    private readonly presenter: EntryPresenter,
    private readonly figures: Statistics,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async show(
    @Viewer() viewer: Viewer,
    @Param('name') name: string,
    @SearchText() q: string,
    @PageNumber() number: number,
    @Query() filters: QueryValues,
  ): Promise<Reply> {
    const owner = await this.privacy.ownerNamed(viewer, name);
    const page = await this.paginator.page(this.lists.filtered(owner.id, q, filters), number, PAGE_SIZE);
    const isList = filters.view === 'list';
    const counts = await this.lists.statuses(owner.id);
    return view({
      owner,
      isOwn: owner.id === viewer.id,
      isList,
      entries: page.withItems(
        await (isList ? this.presenter.rows(viewer, page.items) : this.presenter.cards(viewer, page.items)),
      ),
      total: counts.reduce((sum, { count }) => sum + count, 0),
      statuses: statusChoices().map((choice) => ({
        ...choice,
        count: counts.find(({ name }) => name === choice.status)?.count ?? 0,
      })),
      filters: { ...filters, q },
      platforms: await this.lists.platforms(owner.id),
      genres: await this.lists.genres(owner.id),
    }).at(collectionPath(owner));
  }

  @Get('statistics')
  async statistics(@Viewer() viewer: Viewer, @Param('name') name: string): Promise<Reply> {
    const owner = await this.privacy.ownerNamed(viewer, name);
    return view({ owner, isOwn: owner.id === viewer.id, ...(await this.figures.of(owner)) }).at(
      collectionStatisticsPath(owner),
    );
  }
}
