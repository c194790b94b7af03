import { Controller, Get, Param, Query } from '@nestjs/common';
import { Allow, phrase, type Reply, view } from '../../../framework';
import { Catalogue, PLATFORM } from '../../games';
import { CHART_NAMES, Charts } from './charts.service';
import { TRENDING_DAYS } from './rankings.service';

const WORDING = {
  'top-rated': {
    label: phrase('Top rated'),
    hint: phrase('By members’ ratings, weighted so that many good ones beat a single perfect one.'),
  },
  'most-owned': {
    label: phrase('Most owned'),
    hint: phrase('By how many members have a copy in a public collection.'),
  },
  trending: {
    label: phrase('Trending'),
    hint: phrase('By how many members have rated, wished for or played a game in the last {days} days.', {
      days: TRENDING_DAYS,
    }),
  },
};

@Controller('games/charts{/:name}')
@Allow('guest')
export class ChartsController {
  constructor(
    private readonly charts: Charts,
    private readonly catalogue: Catalogue,
  ) {}

  @Get()
  async chart(@Param('name') name = 'top-rated', @Query('platform') platform?: string): Promise<Reply> {
    const chart = await this.charts.find(name, platform);
    const page = view('charts', {
      ...chart,
      platforms: await this.catalogue.counts(PLATFORM),
      ...WORDING[chart.name],
      tabs: CHART_NAMES.map((each) => ({ name: each, label: WORDING[each].label })),
    });
    // The others can change with time alone, which the page cache does not notice.
    return chart.name === 'top-rated' ? page : page.uncached();
  }
}
