import { Readable } from 'node:stream';
import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Download,
  Form,
  formFor,
  type FormState,
  found,
  PageNumber,
  phrase,
  redirect,
  refuse,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../../framework';
import { pageOfList } from '../../../../framework/pagination';
import { Audit } from '../../../auth';
import { NewSourceForm } from '../../forms/source.form';
import { newsSourcesPath } from '../news.paths';
import { FeedFailure, FeedFetcher } from '../polling/feed-fetcher.service';
import { writeOpml } from '../reading/opml';
import { feedAddressOf } from '../reading/tidy';
import { SourceHealth } from './source-health.service';
import { Sources } from './sources.service';

const PAGE_SIZE = 50;

@Controller('admin/news')
@Allow('admin')
export class SourcesController {
  constructor(
    private readonly audit: Audit,
    private readonly settings: Settings,
    private readonly sources: Sources,
    private readonly health: SourceHealth,
    private readonly fetcher: FeedFetcher,
  ) {}

  @Get()
  index(@PageNumber() page: number): Promise<Reply> {
    return this.showList(formFor(NewSourceForm), page);
  }

  @Post()
  async create(
    @Viewer() viewer: Viewer,
    @Form(NewSourceForm) form: Submitted<NewSourceForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showList(form, 1);
    const feed = await this.fetcher.discover(found(feedAddressOf(form.values.url)));
    if (feed instanceof FeedFailure) refuse('url', feed.problem);
    const what = phrase('added a news source at {host}', { host: new URL(feed.url).host });
    const count = await this.audit.record(viewer, { what, path: newsSourcesPath() }, () =>
      this.sources.addWithItems(feed),
    );
    return redirect(newsSourcesPath()).notice(
      'Source added, with {count} item.|Source added, with {count} items.',
      { count },
    );
  }

  @Get('sources.opml')
  async export(): Promise<Reply> {
    const opml = writeOpml(this.settings.site.name, await this.sources.all());
    return new Download('sources.opml', 'text/x-opml; charset=utf-8', () => Readable.from(Buffer.from(opml)));
  }

  private async showList(form: FormState, number: number): Promise<Reply> {
    return view('sources', {
      form,
      sources: pageOfList(await this.health.ofAll(), { number, size: PAGE_SIZE }),
    });
  }
}
