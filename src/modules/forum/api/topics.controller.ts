import { Delete, Get, Patch, Post, Query } from '@nestjs/common';
import {
  Allow,
  Database,
  Form,
  type FormReader,
  found,
  Id,
  phrase,
  problemsWith,
  refuse,
  type Reply,
  type Submitted,
  Viewer,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import {
  ApiController,
  apiPath,
  ApiReplies,
  AuthorResource,
  Documented,
  fieldsFor,
  orNull,
  Paging,
  resource,
  type Shaped,
  Time,
  Type,
  Url,
} from '../../api';
import { isStaff, Posting } from '../../auth';
import { Writings } from '../../writing';
import type { Topic } from '../entities/topic.entity';
import { NewTopicForm, TopicChangesForm, TopicForm } from '../forms/topic.form';
import { canDelete, canManageTopic } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import { TopicModeration } from '../topics/topic-moderation.service';
import { TopicContent } from '../topics/topic.content';
import { Topics } from '../topics/topics.service';

const TopicResource = resource('Topic', {
  id: Type.Integer(),
  url: Url,
  forumId: Type.Integer(),
  title: Type.String(),
  author: orNull(AuthorResource),
  excerpt: Type.String(),
  standing: Type.String({ description: 'That of its opening message.' }),
  openingId: Type.Integer({ description: 'The message that holds its text and its version.' }),
  answerId: orNull(Type.Integer()),
  isPinned: Type.Boolean(),
  isLocked: Type.Boolean(),
  replyCount: Type.Integer(),
  createdAt: Time,
  lastMessageAt: Time,
});

@ApiController('topics')
export class TopicsApiController {
  constructor(
    private readonly database: Database,
    private readonly topics: Topics,
    private readonly moderation: TopicModeration,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messages: MessageContent,
    private readonly writings: Writings,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Allow('guest')
  @Documented({
    summary: 'List them, newest first.',
    returns: TopicResource,
    isPaged: true,
    query: { forumId: 'Only those of this forum.' },
  })
  async index(
    @Viewer() viewer: Viewer,
    @Paging() paging: Paging,
    @Query('forumId') forumId?: string,
  ): Promise<Reply> {
    const query = this.content.listedFor(viewer);
    if (forumId) query.andWhere({ forumId: (await this.forums.find(viewer, found(idIn(forumId)))).id });
    return this.replies.page(query, paging, (topics) => topics.map((topic) => this.present(topic)));
  }

  @Get(':id')
  @Allow('guest')
  @Documented({ summary: 'Get one, or the one that it was merged into.', returns: TopicResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one(this.present(await this.content.findCurrent(viewer, id)));
  }

  @Post()
  @Allow('member')
  @Posting()
  @Documented({ summary: 'Start one.', returns: TopicResource, takes: NewTopicForm })
  async create(@Viewer() viewer: Viewer, @Form(NewTopicForm) form: Submitted<NewTopicForm>): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    const topic = await this.topics.start(viewer, form.values);
    return this.replies.created(this.present(topic), apiPath('topics', topic.id));
  }

  @Patch(':id')
  @Allow('member')
  @Documented({
    summary: 'Change the fields that are sent. Only staff can pin and lock.',
    returns: TopicResource,
    takes: TopicChangesForm,
    mayWait: true,
  })
  async update(@Viewer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    const topic = await this.content.findPermitted(viewer, id, canManageTopic);
    const before = await this.topics.formValuesOf(viewer, topic);
    const form = await read(TopicChangesForm, {
      ...before,
      isPinned: topic.isPinned,
      isLocked: topic.isLocked,
    });
    if (!form.valid) return problemsWith(form);
    const { isPinned, isLocked, ...text } = form.values;
    const isEdited = Object.entries(text).some(
      ([field, value]) => value !== before[field as keyof TopicForm],
    );
    const isEditHeld = await this.database.atomically(async () => {
      await this.mark(viewer, topic, { isPinned, isLocked });
      return isEdited && (await this.topics.revise(viewer, topic, text)).isEditHeld;
    });
    return this.replies
      .one(this.present(await this.content.find(viewer, id)))
      .withStatus(isEditHeld ? 202 : 200);
  }

  @Delete(':id')
  @Allow('member')
  @Documented({ summary: 'Put one into the bin. Once it has replies, only staff can.' })
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const { openingId } = await this.content.find(viewer, id);
    await this.writings.bin(
      this.messages,
      viewer,
      await this.messages.findPermitted(viewer, openingId, canDelete),
    );
    return this.replies.nothing();
  }

  private async mark(
    viewer: Viewer,
    topic: Topic,
    wanted: Pick<Topic, 'isPinned' | 'isLocked'>,
  ): Promise<void> {
    for (const [field, verb] of [
      ['isPinned', 'pin'],
      ['isLocked', 'lock'],
    ] as const) {
      if (wanted[field] === topic[field]) continue;
      if (!isStaff(viewer)) refuse(field, phrase('Only staff can pin or lock a topic.'));
      await this.moderation[verb](viewer, topic, wanted[field]);
    }
  }

  private present(topic: Topic): Shaped<typeof TopicResource> {
    const { path, author } = this.content.describe(topic);
    return fieldsFor(TopicResource, { ...topic, url: this.replies.urlOf(path), author });
  }
}
