import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormReader,
  GUEST,
  PageNumber,
  redirect,
  type Reply,
  Settings,
  SignInRequired,
  view,
  Viewer,
} from '../../framework';
import { Posting } from '../auth';
import { GuestPolicy, Writer } from '../comments';
import { FeedFormat, Feeds } from '../feeds';
import { EntryContent } from './entry.content';
import { entryFormOf } from './forms/entry.form';
import { guestbookPath } from './guestbook.paths';
import { canSign } from './guestbook.policy';
import { Guestbook } from './guestbook.service';

@Controller('guestbook')
@Allow('guest')
export class GuestbookController {
  constructor(
    private readonly settings: Settings,
    private readonly guestbook: Guestbook,
    private readonly content: EntryContent,
    private readonly guests: GuestPolicy,
    private readonly feeds: Feeds,
  ) {}

  @Get()
  async index(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const guests = this.guests.terms;
    const form = canSign(viewer, guests) && formFor(entryFormOf(viewer));
    return view({ entries: await this.guestbook.pageFor(viewer, page), form, guests });
  }

  @Post()
  @Posting()
  async create(@Writer() viewer: Viewer, @Form() read: FormReader): Promise<Reply> {
    const guests = this.guests.terms;
    if (!canSign(viewer, guests)) throw new SignInRequired();
    const form = await read(entryFormOf(viewer));
    if (!form.valid) return view('new', { form, guests });
    const { standing } = await this.guestbook.write(viewer, form.values);
    return redirect(guestbookPath()).notice(
      standing === 'shown'
        ? 'Thank you for signing the guestbook.'
        : 'Thank you. Your entry will appear once a moderator has approved it.',
    );
  }

  @Get('feed.:format')
  feed(@FeedFormat() format: FeedFormat): Promise<Reply> {
    const { content: type } = this;
    return this.feeds.of(format, {
      title: this.settings.locale.t('Guestbook'),
      path: guestbookPath(),
      type,
      query: type.listedFor(GUEST),
    });
  }
}
