export { CommentCounts } from './comment-counts';
export { Comments } from './comments';
export { CommentsModule } from './comments.module';
export { Comment } from './entities/comment.entity';
export { GuestCommentForm } from './forms/comment.forms';
export { GuestPolicy, type GuestSignature, type GuestTerms } from './guests/guest-policy';
export { GuestForm } from './guests/guest.form';
export { Writer } from './guests/writer';
export { positionOf } from './position';
