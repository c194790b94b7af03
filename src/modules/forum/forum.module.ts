import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { ForumsApiController } from './api/forums.controller';
import { MessagesApiController } from './api/messages.controller';
import { TopicsApiController } from './api/topics.controller';
import { ForumCategory } from './entities/category.entity';
import { FormerTopic } from './entities/former-topic.entity';
import { ForumRead } from './entities/forum-read.entity';
import { Forum } from './entities/forum.entity';
import { Like } from './entities/like.entity';
import { Message } from './entities/message.entity';
import { PollOption } from './entities/poll-option.entity';
import { Poll } from './entities/poll.entity';
import { Revision } from './entities/revision.entity';
import { TopicRead } from './entities/topic-read.entity';
import { Topic } from './entities/topic.entity';
import { UnreadSpan } from './entities/unread-span.entity';
import { Vote } from './entities/vote.entity';
import { ForumFeedsController } from './forum-feeds.controller';
import { ForumSpam } from './forum-spam.service';
import { ForumDoctor } from './forum.doctor';
import { ForumPanels } from './forum.panels';
import * as paths from './forum.paths';
import { ForumStarter } from './forum.starter';
import { ForumCategoriesController } from './forums/forum-categories.controller';
import { ForumCategories } from './forums/forum-categories.service';
import { ForumDeletionController } from './forums/forum-deletion.controller';
import { ForumTotals } from './forums/forum-totals.service';
import { ForumContent } from './forums/forum.content';
import { ForumController } from './forums/forum.controller';
import { ForumPresenter } from './forums/forum.presenter';
import { Forums } from './forums/forums.service';
import { ManageForumsController } from './forums/manage-forums.controller';
import { AnswerController } from './messages/answer.controller';
import { ForumBinController } from './messages/forum-bin.controller';
import { LikeController } from './messages/like.controller';
import { Likes } from './messages/likes.service';
import { MessageDeletionController } from './messages/message-deletion.controller';
import { MessageEditorController } from './messages/message-editor.controller';
import { MessageContent } from './messages/message.content';
import { MessageController } from './messages/message.controller';
import { MessagePresenter } from './messages/message.presenter';
import { Messages } from './messages/messages.service';
import { ReplyController } from './messages/reply.controller';
import { CreateForum1797701000000 } from './migrations/1797701000000-create-forum';
import { CreateUnreadSpans1798100000000 } from './migrations/1798100000000-create-unread-spans';
import { ExtendMergedTopics1798100001000 } from './migrations/1798100001000-extend-merged-topics';
import { PollController } from './polls/poll.controller';
import { PollPresenter } from './polls/poll.presenter';
import { Polls } from './polls/polls.service';
import { MarkTransfer } from './reading/mark-transfer.service';
import { ReadMarks } from './reading/read-marks.service';
import { ReadingController } from './reading/reading.controller';
import { UnreadSpans } from './reading/unread-spans.service';
import { FormerTopics } from './topics/former-topics.service';
import { ManageTopicsController } from './topics/manage-topics.controller';
import { MergeTargets } from './topics/merge-targets.service';
import { RegroupingQuestions } from './topics/regrouping-questions.service';
import { Regrouping } from './topics/regrouping.service';
import { Tally } from './topics/tally.service';
import { TopicAnnouncer } from './topics/topic-announcer.service';
import { TopicEditorController } from './topics/topic-editor.controller';
import { TopicListsController } from './topics/topic-lists.controller';
import { TopicLists } from './topics/topic-lists.service';
import { TopicMergeController } from './topics/topic-merge.controller';
import { TopicModeration } from './topics/topic-moderation.service';
import { TopicMoveController } from './topics/topic-move.controller';
import { TopicParticipants } from './topics/topic-participants.service';
import { TopicRemains } from './topics/topic-remains.service';
import { TopicSplitController } from './topics/topic-split.controller';
import { TopicStatusController } from './topics/topic-status.controller';
import { TopicContent } from './topics/topic.content';
import { TopicController } from './topics/topic.controller';
import { TopicPresenter } from './topics/topic.presenter';
import { Topics } from './topics/topics.service';

@Feature({
  name: 'forum',
  requires: ['api', 'auth', 'editor', 'feeds', 'moderation', 'notifications', 'writing'],
  optional: { label: 'Forum', description: 'Forums, topics and polls.' },
  entities: [
    FormerTopic,
    Forum,
    ForumCategory,
    ForumRead,
    Like,
    Message,
    Poll,
    PollOption,
    Revision,
    Topic,
    TopicRead,
    UnreadSpan,
    Vote,
  ],
  migrations: [CreateForum1797701000000, CreateUnreadSpans1798100000000, ExtendMergedTopics1798100001000],
  paths,
  menu: [
    { menu: 'main', label: 'Forum', path: paths.forumsPath(), order: 20 },
    { menu: 'admin', group: 'community', label: 'Topics', path: paths.manageTopicsPath(), order: 10 },
    {
      menu: 'admin',
      group: 'community',
      label: 'Forums',
      path: paths.manageForumsPath(),
      order: 20,
      role: 'admin',
    },
  ],
})
@Module({
  imports: [WritingModule],
  controllers: [
    AnswerController,
    ForumBinController,
    ForumCategoriesController,
    ForumController,
    ForumDeletionController,
    ForumFeedsController,
    LikeController,
    ManageForumsController,
    ManageTopicsController,
    MessageController,
    MessageDeletionController,
    MessageEditorController,
    PollController,
    ReadingController,
    ReplyController,
    TopicController,
    TopicEditorController,
    TopicListsController,
    TopicMergeController,
    TopicMoveController,
    TopicSplitController,
    TopicStatusController,
    ForumsApiController,
    MessagesApiController,
    TopicsApiController,
  ],
  providers: [
    FormerTopics,
    ForumCategories,
    ForumContent,
    ForumDoctor,
    ForumPanels,
    ForumPresenter,
    ForumSpam,
    ForumTotals,
    ForumStarter,
    Forums,
    Likes,
    MarkTransfer,
    MergeTargets,
    MessageContent,
    MessagePresenter,
    Messages,
    TopicParticipants,
    PollPresenter,
    Polls,
    ReadMarks,
    Regrouping,
    RegroupingQuestions,
    Tally,
    TopicAnnouncer,
    TopicContent,
    TopicLists,
    TopicModeration,
    TopicPresenter,
    TopicRemains,
    Topics,
    UnreadSpans,
  ],
  exports: [MessageContent, TopicContent],
})
export class ForumModule {}
