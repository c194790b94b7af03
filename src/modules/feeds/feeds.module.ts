import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { Feeds } from './feeds';
import * as paths from './feeds.paths';

@Global()
@Feature({ name: 'feeds', paths })
@Module({ providers: [Feeds], exports: [Feeds] })
export class FeedsModule {}
