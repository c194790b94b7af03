import { Module } from '@nestjs/common';
import { Feature } from '../../framework';

@Feature({ name: 'feeds' })
@Module({})
export class FeedsModule {}
