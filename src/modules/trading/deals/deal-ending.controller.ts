import { Controller, Get, Query } from '@nestjs/common';
import { Allow, found, Id, redirect, type Reply, Settings, view, Viewer } from '../../../framework';
import { todayIn } from '../../../framework/time';
import { dealFingerprint } from '../fingerprints';
import { dealPath } from '../trading.paths';
import { DealLists } from './deal-lists.service';
import { QUESTIONS, STEP_LABELS } from './deal.labels';
import { ENDINGS, stepsOpenTo } from './deal.policy';
import { presentDeal } from './deal.presenter';

/** Asks before a step that ends a deal, as none can be taken back. */
@Controller('trading/deals/:id/end')
@Allow('member')
export class DealEndingController {
  constructor(
    private readonly lists: DealLists,
    private readonly settings: Settings,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number, @Query('step') asked?: string): Promise<Reply> {
    const deal = await this.lists.find(viewer, id);
    const step = found(ENDINGS.find((each) => each === asked));
    if (!stepsOpenTo(viewer, deal).includes(step))
      return redirect(dealPath(deal)).alert('You cannot do that as the deal stands now.');
    return view('end-deal', {
      deal: presentDeal(viewer, deal, todayIn(this.settings.timeZoneFor(viewer))),
      step,
      question: QUESTIONS[step],
      label: STEP_LABELS[step],
      fingerprint: dealFingerprint(deal),
    });
  }
}
