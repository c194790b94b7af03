import { Module } from '@nestjs/common';
import { Feature } from '../../framework';

@Feature({ name: 'notifications' })
@Module({})
export class NotificationsModule {}
