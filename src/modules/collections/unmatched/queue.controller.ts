import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  PageNumber,
  phrase,
  type QueryValues,
  redirect,
  type Reply,
  SearchText,
  type Submitted,
  view,
  Viewer,
  withQuery,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import { Audit } from '../../auth';
import { CURATOR } from '../../games';
import { unmatchedTitlesPath } from '../collections.paths';
import { QueueForm, TITLES_ON_A_PAGE } from '../forms/queue.form';
import { UnmatchedTitles } from './unmatched-titles.service';
import { UnmatchedPresenter } from './unmatched.presenter';

@Controller('admin/unmatched-titles')
@Allow(CURATOR)
export class UnmatchedQueueController {
  constructor(
    private readonly audit: Audit,
    private readonly titles: UnmatchedTitles,
    private readonly presenter: UnmatchedPresenter,
  ) {}

  @Get()
  queue(@SearchText() q: string, @PageNumber() page: number, @Query() { show }: QueryValues): Promise<Reply> {
    return this.showQueue(formFor(QueueForm), { q, show }, page);
  }

  @Post()
  async decide(
    @Viewer() viewer: Viewer,
    @SearchText() q: string,
    @Query() { show }: QueryValues,
    @Form(QueueForm) form: Submitted<QueueForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showQueue(form, { q, show }, 1);
    const { ids, decision } = form.values;
    const titles = await this.titles.among(ids.flatMap((id) => idIn(id) ?? []));
    const [back, count] = [redirect(withQuery(unmatchedTitlesPath(), { q, show })), titles.length];
    if (decision === 'add') {
      for (const title of titles) {
        const what = phrase('added the game “{title}”', { title: title.title });
        await this.audit.record(viewer, { what }, () => this.titles.addToCatalogue(title, viewer));
      }
      return back.notice('{count} title is now in the catalogue.|{count} titles are now in the catalogue.', {
        count,
      });
    }
    await this.titles.setAside(titles, decision === 'set-aside');
    return decision === 'set-aside'
      ? back.notice('{count} title is set aside.|{count} titles are set aside.', { count })
      : back.notice('{count} title is back in the queue.|{count} titles are back in the queue.', { count });
  }

  private async showQueue(form: FormState, { q, show }: QueryValues, page: number): Promise<Reply> {
    const isSetAside = show === 'set-aside';
    const query = this.titles.queue({ search: q, isSetAside });
    const titles = await this.presenter.page(query, page, TITLES_ON_A_PAGE);
    const unknownIds = titles.items.flatMap(({ id, suggestions }) => (suggestions.length > 0 ? [] : id));
    return view('queue', { form, q, isSetAside, titles, unknownIds: isSetAside ? [] : unknownIds });
  }
}
