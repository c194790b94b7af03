import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Subscriber } from '../entities/subscriber.entity';
import { LeaveNewsletterController } from './leave.controller';
import { Subscribers } from './subscribers.service';

/** No part of the feature, so that the link in an old mail still unsubscribes while the newsletter is off. */
@Module({
  imports: [TypeOrmModule.forFeature([Subscriber])],
  controllers: [LeaveNewsletterController],
  providers: [Subscribers],
  exports: [Subscribers],
})
export class SubscribersModule {}
