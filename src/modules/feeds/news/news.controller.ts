import { Controller, Get, Query } from '@nestjs/common';
import { Allow, PageNumber, type Reply, view } from '../../../framework';
import { News } from './news.service';
import { topicAbout } from './topic-about';

@Controller('news')
export class NewsController {
  constructor(private readonly news: News) {}

  @Get()
  @Allow('guest')
  async index(@PageNumber() page: number, @Query('source') filter?: string): Promise<Reply> {
    const source = await this.news.sourceNamed(filter);
    return view({
      source,
      items: (await this.news.page(source, page)).map((item) => ({ ...item, topic: topicAbout(item) })),
      sources: (await this.news.sources()).filter(({ count }) => count > 0),
    });
  }
}
