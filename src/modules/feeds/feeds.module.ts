import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { CrawlersController } from './crawlers.controller';
import { Feeds } from './feeds';
import * as paths from './feeds.paths';
import { Sitemap } from './sitemap';

@Global()
@Feature({ name: 'feeds', paths })
@Module({ controllers: [CrawlersController], providers: [Feeds, Sitemap], exports: [Feeds] })
export class FeedsModule {}
