import { Injectable } from '@nestjs/common';
import {
  BELOW_CONTENT,
  ContentRegistry,
  type ContentType,
  Fills,
  formFor,
  GUEST,
  isGuest,
  NotFound,
  type Page,
  type Panel,
  panel,
  QueryCache,
  type ShownContent,
  type Viewer,
} from '../../framework';
import { keyOfContext, SharedViews } from '../../framework/view';
import { Notifications } from '../notifications';
import { Closures } from './closures.service';
import { CommentCounts } from './comment-counts.service';
import { CommentContent, commentsOn } from './comment.content';
import { canCloseOrReopen } from './comments.policy';
import { commentFormOf } from './forms/comment.form';
import { GuestPolicy } from './guests/guest-policy.service';
import { type Branch, commentIdsIn, Threads } from './threads.service';

@Injectable()
export class CommentsPanels {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly threads: Threads,
    private readonly counts: CommentCounts,
    private readonly closures: Closures,
    private readonly guests: GuestPolicy,
    private readonly cache: QueryCache,
    private readonly shared: SharedViews,
    private readonly content: CommentContent,
    private readonly notifications: Notifications,
  ) {}

  @Fills(BELOW_CONTENT, { order: 90 })
  async threadBelow(viewer: Viewer, item: ShownContent): Promise<Panel | undefined> {
    const type = this.registry.typeNamed(item.type);
    if (!type?.takes.includes('comments')) return undefined;
    const section = await this.cache.confinedTo(commentsOn(item.type, [item]), () =>
      this.shared.for(
        viewer,
        `comments ${keyOfContext(item)}`,
        (reader) => this.sectionFor(reader, type, item),
        async () => [item.author?.id, ...(await this.threads.writerIdsOn(item))],
      ),
    );
    if (section && !isGuest(viewer))
      await this.notifications.markSeen(viewer, this.content.name, commentIdsIn(section.data.branches.items));
    return section;
  }

  private async sectionFor(
    viewer: Viewer,
    type: ContentType,
    item: ShownContent,
  ): Promise<Panel<{ branches: Page<Branch> }> | undefined> {
    const isPublic = (await this.cache.count(type.visibleTo(GUEST).andWhereInIds(item.id))) > 0;
    // It may be open to some members of a role and not to others.
    if (!isPublic && !(await type.isVisible(viewer, item.id))) throw new NotFound();
    const closure = await this.closures.of(item);
    const countOf = await this.counts.load(item.type, [item]);
    const isEditor = canCloseOrReopen(viewer, item, closure);
    // An About page that never took comments need not say so.
    if (closure && !closure.isByStaff && !item.author && countOf(item) === 0 && !isEditor) return undefined;
    return panel('comments/section', {
      item,
      count: countOf(item),
      branches: await this.threads.page(viewer, item, item.page),
      schemaType: type.schemaType,
      hasFeed: isPublic,
      isUnpublished: !isPublic && (await this.content.isUnpublished(viewer, item)),
      isClosed: closure !== undefined,
      canCloseOrReopen: isEditor,
      form: formFor(commentFormOf(viewer)),
      guests: this.guests.terms,
    });
  }
}
