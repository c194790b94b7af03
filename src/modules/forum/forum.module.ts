import { Module } from '@nestjs/common';
import { Feature } from '../../framework';

@Feature({ name: 'forum' })
@Module({})
export class ForumModule {}
