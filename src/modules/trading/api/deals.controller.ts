import { Get, Patch, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  Id,
  problemsWith,
  type Reply,
  Settings,
  type Submitted,
  Viewer,
} from '../../../framework';
import { todayIn } from '../../../framework/time';
import {
  ApiController,
  apiPath,
  ApiReplies,
  Documented,
  Paging,
  resource,
  type Shaped,
  Type,
} from '../../api';
import { Posting } from '../../auth';
import { DealLists } from '../deals/deal-lists.service';
import { stepsOpenTo } from '../deals/deal.policy';
import { presentDeal, presentLine } from '../deals/deal.presenter';
import { Deals } from '../deals/deals.service';
import { Requests } from '../deals/requests.service';
import { Threads } from '../deals/threads.service';
import type { DealMessage } from '../entities/deal-message.entity';
import type { Deal } from '../entities/deal.entity';
import { dealFingerprint } from '../fingerprints';
import { MessageForm, RequestForm, StepForm } from '../forms/deal.form';
import { OfferLists } from '../offers/offer-lists.service';
import { dealPath } from '../trading.paths';
import { DealMessageResource, DealResource, goodsFieldsOf } from '../trading.resources';

const ThreadResource = resource('DealThread', { items: Type.Array(DealMessageResource) });

function presentMessage(
  viewer: Viewer,
  deal: Deal,
  message: DealMessage,
): Shaped<typeof DealMessageResource> {
  const { id, author, happening, body, createdAt } = presentLine(viewer, deal, message);
  return { id, author, happening, body, revision: message.revision, createdAt };
}

@ApiController()
@Allow('member')
export class DealsApiController {
  constructor(
    private readonly offers: OfferLists,
    private readonly requests: Requests,
    private readonly lists: DealLists,
    private readonly deals: Deals,
    private readonly threads: Threads,
    private readonly settings: Settings,
    private readonly replies: ApiReplies,
  ) {}

  @Post('offers/:id/deals')
  @Posting()
  @Documented({
    summary: 'Ask to borrow, trade for or buy an offered copy.',
    returns: DealResource,
    takes: RequestForm,
  })
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RequestForm) form: Submitted<RequestForm>,
  ): Promise<Reply> {
    const offer = await this.offers.find(viewer, id);
    if (!form.valid) return problemsWith(form);
    const deal = await this.requests.make(viewer, offer, form.values);
    return this.replies.created(this.present(viewer, deal), apiPath(`deals/${deal.id}`));
  }

  @Get('deals')
  @Documented({ summary: 'List your loans, trades and sales.', returns: DealResource, isPaged: true })
  index(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    return this.replies.page(this.lists.visibleTo(viewer), paging, (deals) =>
      deals.map((deal) => this.present(viewer, deal)),
    );
  }

  @Get('deals/:id')
  @Documented({ summary: 'Get a deal of yours.', returns: DealResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one(this.present(viewer, await this.lists.find(viewer, id)));
  }

  @Patch('deals/:id')
  @Documented({ summary: 'Take one of a deal’s steps.', returns: DealResource, takes: StepForm })
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(StepForm) form: Submitted<StepForm>,
  ): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    if (!form.valid) return problemsWith(form);
    await this.deals.take(viewer, deal, form.values);
    return this.show(viewer, id);
  }

  @Get('deals/:id/messages')
  @Documented({ summary: 'Read a deal’s thread.', returns: ThreadResource })
  async messages(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    return this.replies.one({
      items: (await this.threads.of(deal)).map((line) => presentMessage(viewer, deal, line)),
    });
  }

  @Post('deals/:id/messages')
  @Posting()
  @Documented({ summary: 'Write in a deal’s thread.', returns: DealMessageResource, takes: MessageForm })
  async say(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MessageForm) form: Submitted<MessageForm>,
  ): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    if (!form.valid) return problemsWith(form);
    const message = await this.deals.say(viewer, deal, form.values.body);
    return this.replies.created(presentMessage(viewer, deal, message), apiPath(`deals/${id}/messages`));
  }

  private present(viewer: Viewer, deal: Deal): Shaped<typeof DealResource> {
    const shown = presentDeal(viewer, deal, todayIn(this.settings.timeZoneFor(viewer)));
    const { id, kind, state, price, currency, isOwner, partner, dueOn, updatedAt, goods, swap } = shown;
    return {
      id,
      kind,
      state,
      price,
      currency,
      isOwner,
      partner,
      dueOn,
      updatedAt,
      ...goodsFieldsOf(goods),
      url: this.replies.urlOf(dealPath(deal)),
      swap: swap ? goodsFieldsOf(swap) : null,
      fingerprint: dealFingerprint(deal),
      steps: stepsOpenTo(viewer, deal),
    };
  }
}
