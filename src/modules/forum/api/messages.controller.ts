import { Get } from '@nestjs/common';
import { Allow, Id, type Reply, Viewer } from '../../../framework';
import {
  ApiController,
  Documented,
  orNull,
  Paging,
  resource,
  Type,
  WRITING_FIELDS,
  WritingApi,
} from '../../api';
import type { Message } from '../entities/message.entity';
import { MessageForm, NewMessageForm } from '../forms/message.form';
import { canDelete, canEdit } from '../forum.policy';
import { MessageContent } from '../messages/message.content';
import { Messages } from '../messages/messages.service';
import { TopicContent } from '../topics/topic.content';

const MessageResource = resource('Message', {
  ...WRITING_FIELDS,
  topicId: Type.Integer(),
  isReply: Type.Boolean({ description: 'False for the message that opens the topic.' }),
  isAnswer: Type.Boolean({ description: 'The accepted answer.' }),
  replyToId: orNull(Type.Integer()),
});

@ApiController('messages')
export class MessagesApiController extends WritingApi<Message, NewMessageForm, MessageForm> {
  readonly form = NewMessageForm;
  override readonly editForm = MessageForm;
  readonly resource = MessageResource;
  protected readonly canEdit = canEdit;
  protected override readonly canDelete = canDelete;
  protected readonly service = {
    write: async (author: Viewer, form: NewMessageForm) =>
      this.messages.reply(author, await this.topics.findCurrent(author, form.topicId), form),
    revise: (editor: Viewer, message: Message, form: MessageForm) =>
      this.messages.revise(editor, message, form),
  };

  constructor(
    protected readonly content: MessageContent,
    private readonly messages: Messages,
    private readonly topics: TopicContent,
  ) {
    super();
  }

  @Get('in/:id')
  @Allow('guest')
  @Documented({
    summary: 'List the messages of one topic, in reading order.',
    returns: MessageResource,
    isPaged: true,
  })
  async inTopic(@Viewer() viewer: Viewer, @Id() id: number, @Paging() paging: Paging): Promise<Reply> {
    return this.page(this.content.inTopic(viewer, await this.topics.findCurrent(viewer, id)), paging);
  }
}
