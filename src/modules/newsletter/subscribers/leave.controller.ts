import { Controller, Get, Param, Post } from '@nestjs/common';
import { Allow, type Reply, view } from '../../../framework';
import { Subscribers } from './subscribers.service';

@Controller('newsletter/unsubscribe/:token')
@Allow('guest')
export class LeaveNewsletterController {
  constructor(private readonly subscribers: Subscribers) {}

  /** Only a button, because mail scanners open every link. The mail may have been passed on, so no address shows. */
  @Get()
  async show(@Param('token') token: string): Promise<Reply> {
    const { leftAt } = await this.subscribers.withToken(token);
    return view(leftAt ? 'newsletter/left' : 'newsletter/leave', { token }).uncached();
  }

  /** The address says it all, so the body may have any encoding. RFC 8058 forbids a redirect in answer. */
  @Post()
  async leave(@Param('token') token: string): Promise<Reply> {
    await this.subscribers.unsubscribe(await this.subscribers.withToken(token));
    return view('newsletter/left');
  }
}
