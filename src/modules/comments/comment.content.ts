import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  type Content,
  type ContentRef,
  ContentRegistry,
  type ContentType,
  type Description,
  found,
  GUEST,
  NotFound,
  QueryCache,
  Settings,
  type Viewer,
} from '../../framework';
import type { Confinement } from '../../framework/cache';
import { itemOf } from '../../framework/content';
import { openingOf } from '../../framework/text';
import { isStaff } from '../auth';
import { type Audience, WritingType } from '../writing';
import { commentPath } from './comments.paths';
import { Comment } from './entities/comment.entity';

type CommentQuery = SelectQueryBuilder<Comment>;

const TITLE_LENGTH = 60;

export const commentsOn = (type: string, items: { id: number }[]): Confinement => ({
  tables: ['comments'],
  keys: items.map(({ id }) => `${type} ${id}`),
});

@Injectable()
export class CommentContent extends WritingType<Comment> {
  readonly name = 'comment';
  readonly label = 'Comments';
  override readonly hasOwnPage = false;

  constructor(
    private readonly settings: Settings,
    private readonly cache: QueryCache,
    private readonly registry: ContentRegistry,
    @InjectRepository(Comment) readonly items: Repository<Comment>,
  ) {
    super();
  }

  /** One that waits or is private is for its writer, its item's author and staff. */
  override visibleTo(viewer: Viewer): CommentQuery {
    if (isStaff(viewer)) return this.whereItemIn(super.visibleTo(viewer), (type) => type.visibleTo(viewer));
    const query = this.all().where("comment.deletedAt IS NULL AND comment.standing <> 'hidden'", {
      viewerId: viewer.id,
    });
    const isOpen = "comment.standing <> 'pending' AND comment.isPrivate = FALSE";
    return this.whereItemIn(query, (type) => {
      const asHost = type instanceof WritingType ? ` OR ${type.name}.authorId = :viewerId` : '';
      return type.visibleTo(viewer).andWhere(`((${isOpen}) OR comment.authorId = :viewerId${asHost})`);
    });
  }

  override listedFor(viewer: Viewer): CommentQuery {
    const query = super.listedFor(viewer).andWhere('comment.isPrivate = FALSE');
    return this.whereItemIn(query, (type) => type.listedFor(viewer));
  }

  override inBinOf(viewer: Viewer): CommentQuery {
    return this.whereItemIn(super.inBinOf(viewer), (type) => type.visibleTo(viewer));
  }

  /** Narrows a query to the comments on one item. */
  on({ type, id }: ContentRef, query: CommentQuery): CommentQuery {
    return query.andWhere('comment.itemType = :onType AND comment.itemId = :onId', {
      onType: type,
      onId: id,
    });
  }

  /** Narrows a query to the comments on what the viewer wrote. */
  receivedBy({ id }: Viewer, query: CommentQuery): CommentQuery {
    const onOwn = this.registry.types
      .filter((type): type is WritingType => type.takes.includes('comments') && type instanceof WritingType)
      .map(
        ({ name, items }) =>
          `(comment.itemType = '${name}' AND comment.itemId IN
            (SELECT own.id FROM ${items.metadata.tableName} own WHERE own.authorId = :hostId))`,
      );
    return query.andWhere(`(${onOwn.join(' OR ') || '1 = 0'})`, { hostId: id });
  }

  /** Whether the item is before its publication, or withdrawn: the viewer sees it only as one of its editors. */
  async isUnpublished(viewer: Viewer, { type: name, id }: ContentRef): Promise<boolean> {
    const type = found(this.registry.typeNamed(name));
    if ((await this.cache.count(type.visibleTo(GUEST).andWhereInIds(id))) > 0) return false;
    return !(await type.listedFor(viewer).andWhereInIds(id).getExists());
  }

  /** Gives 404 for an item that is hidden, or of a type that takes no comments. */
  async findItem(viewer: Viewer, ref: ContentRef): Promise<Content> {
    if (!this.registry.typeNamed(ref.type)?.takes.includes('comments')) throw new NotFound();
    return this.registry.find(viewer, ref);
  }

  describe(comment: Comment): Description {
    return {
      ...this.writtenOf(comment),
      title: openingOf(comment.excerpt, TITLE_LENGTH) || this.settings.locale.t('Comment'),
      path: commentPath(comment),
      guestName: comment.guestName ?? undefined,
    };
  }

  override async audienceOf(comment: Comment): Promise<Audience> {
    const { parentId } = comment;
    const parent = parentId ? await this.items.findOneBy({ id: parentId, deletedAt: IsNull() }) : null;
    return { repliedTo: parent?.authorId, commentedOn: await this.authorIdOf(itemOf(comment)) };
  }

  /** The author of the item, whoever may see it. */
  private async authorIdOf({ type: name, id }: ContentRef): Promise<number | undefined> {
    const type = this.registry.typeNamed(name);
    const items = type instanceof WritingType ? (type as WritingType).all() : type?.visibleTo(GUEST);
    const item = await items?.andWhereInIds(id).getOne();
    return item ? type?.describe(item).author?.id : undefined;
  }

  /** Comments take no comments, so this never asks itself. */
  private whereItemIn(
    query: CommentQuery,
    scope: (type: ContentType) => SelectQueryBuilder<{ id: number }>,
  ): CommentQuery {
    return this.registry.whereRefersTo(query, { type: 'comment.itemType', id: 'comment.itemId' }, (type) =>
      type.takes.includes('comments') ? scope(type) : undefined,
    );
  }
}
