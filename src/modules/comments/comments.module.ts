import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { CommentsApiController } from './api/comments.controller';
import { Closures } from './closures.service';
import { CommentApprovalController } from './comment-approval.controller';
import { CommentCounts } from './comment-counts.service';
import { CommentDeletionController } from './comment-deletion.controller';
import { CommentWritingController } from './comment-writing.controller';
import { CommentContent } from './comment.content';
import { CommentController } from './comment.controller';
import { CommentsPanels } from './comments.panels';
import * as paths from './comments.paths';
import { Comments } from './comments.service';
import { CommentSettings } from './comments.settings';
import { Closure } from './entities/closure.entity';
import { Comment } from './entities/comment.entity';
import { GuestPolicy } from './guests/guest-policy.service';
import { Hosts } from './hosts.service';
import { ManageCommentsController } from './manage-comments.controller';
import { CreateComments1797700900000 } from './migrations/1797700900000-create-comments';
import { AddPrivateComments1798200400000 } from './migrations/1798200400000-add-private-comments';
import { ThreadController } from './thread.controller';
import { Threads } from './threads.service';

@Global()
@Feature({
  name: 'comments',
  requires: ['api', 'auth', 'editor', 'feeds', 'moderation', 'notifications', 'writing'],
  optional: { label: 'Comments', description: 'Threads below posts, games and whatever else takes them.' },
  entities: [Closure, Comment],
  migrations: [CreateComments1797700900000, AddPrivateComments1798200400000],
  paths,
  settings: { label: 'Comments', form: CommentSettings },
  menu: [
    { menu: 'account', group: 'content', label: 'Comments', path: paths.ownCommentsPath(), order: 20 },
    {
      menu: 'account',
      group: 'content',
      label: 'Comments received',
      path: paths.receivedCommentsPath(),
      order: 21,
    },
    { menu: 'admin', group: 'community', label: 'Comments', path: paths.manageCommentsPath(), order: 30 },
  ],
})
@Module({
  imports: [WritingModule],
  controllers: [
    CommentApprovalController,
    CommentController,
    CommentDeletionController,
    CommentWritingController,
    ManageCommentsController,
    ThreadController,
    CommentsApiController,
  ],
  providers: [Closures, CommentContent, CommentCounts, Comments, CommentsPanels, GuestPolicy, Hosts, Threads],
  exports: [Closures, CommentContent, CommentCounts, GuestPolicy],
})
export class CommentsModule {}
