import { Module } from '@nestjs/common';
import { Feature } from '../../framework';

@Feature({ name: 'moderation' })
@Module({})
export class ModerationModule {}
