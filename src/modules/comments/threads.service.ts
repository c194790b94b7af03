import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import {
  type Content,
  type ContentRef,
  Page,
  Paginator,
  QueryCache,
  type Viewer,
  withQuery,
} from '../../framework';
import { itemOf } from '../../framework/content';
import { HeldEdits, type HeldEditView } from '../writing';
import { CommentContent } from './comment.content';
import { type CommentView, presentComment } from './comment.presenter';
import type { Comment } from './entities/comment.entity';
import { idsIn } from './position';

const COMMENTS_ON_A_PAGE = 50;

type ThreadComment = CommentView & { heldEdit?: HeldEditView };

/** A place in a thread. With neither `comment` nor `earlier`, it stands for a comment that is gone or hidden. */
export interface Branch {
  id: number;
  comment?: ThreadComment;
  /** A comment of an earlier page, whose replies go on here. */
  earlier?: CommentView;
  /** What `comment` answers, if the viewer can see it. */
  answers?: CommentView;
  replies: Branch[];
}

/** An item's comments in reading order. A page counts replies too, so no thread can make it long. */
@Injectable()
export class Threads {
  constructor(
    private readonly content: CommentContent,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
    private readonly heldEdits: HeldEdits,
  ) {}

  async page(viewer: Viewer, item: Content, number: number): Promise<Page<Branch>> {
    const query = this.content.whole(this.visibleOn(viewer, item)).orderBy('comment.position');
    const page = await (number === 1
      ? this.firstPageOf(query)
      : this.paginator.page(query, number, COMMENTS_ON_A_PAGE));
    const earlier = number > 1 ? await this.ancestorsOf(viewer, page.items[0]) : [];
    const heldEditOf = await this.heldEdits.ownOf(viewer, this.content);
    const present = (comment: Comment): ThreadComment => ({
      ...presentComment(viewer, comment, item),
      heldEdit: heldEditOf(comment.id),
    });
    return page.withItems(branchesOf(page.items, earlier, present));
  }

  async writerIdsOn(item: ContentRef): Promise<(number | null)[]> {
    const query = this.content.on(item, this.content.items.createQueryBuilder('comment'));
    const rows = await query.select('DISTINCT comment.authorId', 'id').getRawMany<{ id: number | null }>();
    return rows.map(({ id }) => id);
  }

  /** Where the viewer finds a comment that they can see. */
  async pathTo(viewer: Viewer, itemPath: string, comment: Comment): Promise<string> {
    return `${await this.pathNear(viewer, itemPath, comment)}#comment-${comment.id}`;
  }

  /** The page that the comment is on, or would be on if the viewer could see it. It opens at its top. */
  async pathNear(viewer: Viewer, itemPath: string, comment: Comment): Promise<string> {
    const upToIt = this.visibleOn(viewer, itemOf(comment)).andWhere('comment.position <= :position', {
      position: comment.position,
    });
    const page = Math.ceil((await this.cache.count(upToIt)) / COMMENTS_ON_A_PAGE);
    return withQuery(itemPath, { page: page > 1 ? page : undefined });
  }

  /** Most threads do not fill a page, and then need no count. */
  private async firstPageOf(query: SelectQueryBuilder<Comment>): Promise<Page<Comment>> {
    const comments = await query.clone().limit(COMMENTS_ON_A_PAGE).getMany();
    const total = comments.length < COMMENTS_ON_A_PAGE ? comments.length : await this.cache.count(query);
    return new Page(comments, 1, total, COMMENTS_ON_A_PAGE);
  }

  private visibleOn(viewer: Viewer, item: ContentRef): SelectQueryBuilder<Comment> {
    return this.content.on(item, this.content.visibleTo(viewer));
  }

  private async ancestorsOf(viewer: Viewer, comment?: Comment): Promise<Comment[]> {
    if (!comment) return [];
    const lineage = await this.content.visibleTo(viewer).andWhereInIds(idsIn(comment.position)).getMany();
    return lineage.filter(({ id }) => id !== comment.id);
  }
}

export const commentIdsIn = (branches: Branch[]): number[] =>
  branches.flatMap(({ comment, replies }) => [...(comment ? [comment.id] : []), ...commentIdsIn(replies)]);

function branchesOf(
  comments: Comment[],
  earlier: Comment[],
  present: (comment: Comment) => ThreadComment,
): Branch[] {
  const views = new Map([...earlier, ...comments].map((each) => [each.id, present(each)]));
  const top: Branch = { id: 0, replies: [] };
  for (const { id, parentId, position } of comments) {
    let above = top;
    for (const ancestorId of idsIn(position).slice(0, -1)) {
      // In reading order an ancestor is the latest of its level, unless the page lacks it.
      let ancestor = above.replies.at(-1);
      if (ancestor?.id !== ancestorId) {
        ancestor = { id: ancestorId, earlier: views.get(ancestorId), replies: [] };
        above.replies.push(ancestor);
      }
      above = ancestor;
    }
    above.replies.push({ id, comment: views.get(id), answers: views.get(parentId ?? 0), replies: [] });
  }
  return top.replies;
}
