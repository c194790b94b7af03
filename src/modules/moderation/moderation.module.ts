import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import * as paths from './moderation.paths';

@Feature({ name: 'moderation', paths })
@Module({})
export class ModerationModule {}
