import { Controller, Get, Param, Query } from '@nestjs/common';
import { Allow, found, type QueryValues, type Reply, Settings, view } from '../../../framework';
import { csvDownload } from '../../../framework/tabular';
import { monthAround, monthIn } from '../../../framework/time';
import { SHOPKEEPER } from '../shop.policy';
import { Sales } from './sales.service';

@Controller('admin/shop/sales')
@Allow(SHOPKEEPER)
export class SalesController {
  constructor(
    private readonly sales: Sales,
    private readonly settings: Settings,
  ) {}

  @Get()
  async index(@Query() query: QueryValues): Promise<Reply> {
    const thisYear = monthAround(new Date(), this.settings.site.timeZone).year;
    const year = query.year ? Number(found(/^2\d{3}$/.exec(query.year))[0]) : thisYear;
    return view('sales', {
      months: await this.sales.inYear(year),
      year: String(year),
      earlier: year > 2000 && String(year - 1),
      later: year < thisYear && String(year + 1),
    });
  }

  @Get(':month.csv')
  download(@Param('month') name: string): Reply {
    const [, year, number] = found(/^(2\d{3})-(0[1-9]|1[0-2])$/.exec(name));
    const month = monthIn(this.settings.site.timeZone, Number(year), Number(number));
    return csvDownload(`sales-${month.name}.csv`, this.sales.rowsOf(month));
  }
}
