import { Injectable } from '@nestjs/common';
import { Database, Events, isGuest, phrase, type Viewer } from '../../framework';
import { itemOf } from '../../framework/content';
import { Screening } from '../auth';
import { Notifier } from '../notifications';
import { Writings } from '../writing';
import { CommentContent } from './comment.content';
import { commentPath, receivedCommentsPath } from './comments.paths';
import { Comment } from './entities/comment.entity';

const MAX_SUBJECT_LENGTH = 50;

type Approval = 'approved' | 'decided' | 'needs-moderator';

/** The author of an item looks after the comments on it. */
@Injectable()
export class Hosts {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly content: CommentContent,
    private readonly writings: Writings,
    private readonly notifier: Notifier,
  ) {}

  /** Of a new comment that is in no list, and so is announced to nobody. It quotes nothing, as it may be spam. */
  async tellOf(writer: Viewer, comment: Comment): Promise<void> {
    if (comment.standing === 'shown' && !comment.isPrivate) return;
    const { type, id, title, author } = await this.content.findItem(writer, itemOf(comment));
    if (!author || author.id === writer.id) return;
    const news =
      comment.standing === 'pending'
        ? {
            message: phrase('A comment on “{title}” awaits your approval.', { title }),
            path: receivedCommentsPath('pending'),
          }
        : {
            message: phrase('There is a private comment on “{title}”.', { title }),
            path: commentPath(comment),
          };
    const subject = `comments ${comment.standing} ${id} ${type}`.slice(0, MAX_SUBJECT_LENGTH);
    await this.notifier.tell([author.id], {
      ...news,
      kind: 'comment',
      fromId: isGuest(writer) ? undefined : writer.id,
      subject,
    });
  }

  /** They are looking at the comments that wait. */
  markSeen(host: Viewer): Promise<void> {
    return this.notifier.markSeen(host, receivedCommentsPath('pending'));
  }

  /** A host lets through only what they could have written themselves, or a spammer would approve their own links. */
  approve(host: Viewer, id: number): Promise<Approval> {
    return this.database.atomically(async () => {
      await this.database.lock(Comment, id);
      const { standing, html } = await this.content.find(host, id);
      if (standing !== 'pending') return 'decided';
      const screening = new Screening(this.content.name, host, html);
      await this.events.announce(screening);
      if (screening.isHeld) return 'needs-moderator';
      await this.writings.setStanding(this.content, [id], 'shown');
      return 'approved';
    });
  }
}
