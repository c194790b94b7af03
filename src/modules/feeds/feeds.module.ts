import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { CrawlersController } from './crawlers.controller';
import * as paths from './feeds.paths';
import { Feeds } from './feeds.service';
import { NewsModule } from './news/news.module';
import { Sitemap } from './sitemap.service';

@Global()
@Feature({ name: 'feeds', requires: ['api', 'auth'], paths })
@Module({
  imports: [NewsModule],
  controllers: [CrawlersController],
  providers: [Feeds, Sitemap],
  exports: [Feeds],
})
export class FeedsModule {}
