import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { todayIn } from '../../../framework/time';
import { Posting } from '../../auth';
import type { Step } from '../entities/deal-message.entity';
import type { Deal } from '../entities/deal.entity';
import { dealFingerprint, fingerprintFor } from '../fingerprints';
import { MessageForm, StepForm } from '../forms/deal.form';
import { dealPath } from '../trading.paths';
import { CopyReservations } from './copy-reservations.service';
import { DealLists } from './deal-lists.service';
import { STEP_LABELS } from './deal.labels';
import { isEnding, isUnderWay, stepsOpenTo } from './deal.policy';
import { presentDeal, presentLine } from './deal.presenter';
import { Deals } from './deals.service';
import { daysAfter } from './due-dates';
import { Threads } from './threads.service';

const USUAL_LOAN_DAYS = 21;
const FORWARD: Step[] = ['accept', 'handOver', 'return', 'complete'];

@Controller('trading/deals')
@Allow('member')
export class DealsController {
  constructor(
    private readonly lists: DealLists,
    private readonly deals: Deals,
    private readonly threads: Threads,
    private readonly reservations: CopyReservations,
    private readonly paginator: Paginator,
    private readonly settings: Settings,
  ) {}

  @Get()
  async index(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('show') show?: string,
  ): Promise<Reply> {
    const isEnded = show === 'ended';
    const deals = await this.paginator.page(
      isEnded ? this.lists.ended(viewer) : this.lists.open(viewer),
      page,
    );
    const today = todayIn(this.settings.timeZoneFor(viewer));
    return view('deals', { isEnded, deals: deals.map((deal) => presentDeal(viewer, deal, today)) });
  }

  @Get(':id')
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    await this.threads.markSeen(viewer, deal);
    return this.showDeal(viewer, deal, {});
  }

  @Post(':id')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(StepForm) form: Submitted<StepForm>,
  ): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    if (!form.valid) return this.showDeal(viewer, deal, { stepForm: form });
    await this.deals.take(viewer, deal, form.values);
    return redirect(dealPath(deal)).notice('The deal is updated.');
  }

  @Post(':id/messages')
  @Posting()
  async say(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MessageForm) form: Submitted<MessageForm>,
  ): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    if (!form.valid) return this.showDeal(viewer, deal, { messageForm: form });
    const message = await this.deals.say(viewer, deal, form.values.body);
    return redirect(`${dealPath(deal)}#message-${message.id}`).notice('Message sent.');
  }

  private async showDeal(
    viewer: Viewer,
    deal: Deal,
    sentBack: { stepForm?: FormState<StepForm>; messageForm?: FormState },
  ): Promise<Reply> {
    const today = todayIn(this.settings.timeZoneFor(viewer));
    const isInLine = deal.state === 'requested' && (await this.reservations.standInWayOf(deal));
    const steps = stepsOpenTo(viewer, deal).filter((step) => !(isInLine && step === 'accept'));
    const isOpen = await this.threads.isOpen(deal);
    return view('deal', {
      deal: presentDeal(viewer, deal, today),
      isInLine,
      isUnderWay: isUnderWay(deal),
      lines: (await this.threads.of(deal)).map((message) => presentLine(viewer, deal, message)),
      steps: steps.map((step) => ({
        step,
        label: STEP_LABELS[step],
        isForward: FORWARD.includes(step),
        asksFirst: isEnding(step),
      })),
      fingerprint: fingerprintFor(sentBack.stepForm, dealFingerprint(deal)),
      takesDueDate: steps.includes('handOver') || steps.includes('moveDue'),
      stepForm: formFor(StepForm, { dueOn: deal.dueOn ?? daysAfter(today, USUAL_LOAN_DAYS) }),
      messageForm: isOpen ? formFor(MessageForm) : undefined,
      ...sentBack,
    });
  }
}
