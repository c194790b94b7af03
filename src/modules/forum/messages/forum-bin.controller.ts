import { Controller, Get } from '@nestjs/common';
import { Allow, PageNumber, Paginator, type Reply, view, Viewer } from '../../../framework';
import { DAYS_IN_BIN } from '../../writing';
import { MessageContent } from './message.content';

@Controller('forum/bin')
@Allow('member')
export class ForumBinController {
  constructor(
    private readonly content: MessageContent,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async bin(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    const messages = await this.paginator.page(this.content.inBinOf(viewer), page);
    return view({
      messages: messages.map((message) => ({
        ...this.content.contentOf(message),
        deletedAt: message.deletedAt,
      })),
      days: DAYS_IN_BIN,
    });
  }
}
