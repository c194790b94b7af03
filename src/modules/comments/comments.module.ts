import { Module } from '@nestjs/common';
import { Feature } from '../../framework';

@Feature({ name: 'comments' })
@Module({})
export class CommentsModule {}
