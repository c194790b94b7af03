import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import {
  type Content,
  ContentErased,
  ContentMerged,
  type ContentRef,
  insertMissing,
  OnEvent,
  type Phrase,
  phrase,
  QueryCache,
  type Viewer,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { Audit } from '../auth';
import { Closure } from './entities/closure.entity';

const isOwn = (viewer: Viewer, item: Content): boolean => item.author?.id === viewer.id;

/** Which items take no more comments. */
@Injectable()
export class Closures {
  constructor(
    private readonly audit: Audit,
    private readonly cache: QueryCache,
    @InjectRepository(Closure) private readonly closures: Repository<Closure>,
  ) {}

  async of(item: ContentRef): Promise<Closure | undefined> {
    return (await this.cache.many(this.closures.createQueryBuilder('closure').where(itemColumnsOf(item))))[0];
  }

  async close(by: Viewer, item: Content): Promise<void> {
    await this.act(by, item, phrase('closed the comments on “{title}”', { title: item.title }), () =>
      insertMissing(this.closures, [{ ...itemColumnsOf(item), isByStaff: !isOwn(by, item) }]),
    );
  }

  /** For items that are just being created. */
  async startClosed(items: ContentRef[]): Promise<void> {
    await insertMissing(
      this.closures,
      items.map((item) => ({ ...itemColumnsOf(item), isByStaff: false })),
    );
  }

  async reopen(by: Viewer, item: Content): Promise<void> {
    await this.act(by, item, phrase('reopened the comments on “{title}”', { title: item.title }), () =>
      this.closures.delete(itemColumnsOf(item)),
    );
  }

  @OnEvent(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.closures.delete({ itemType: type, itemId: In(ids) });
  }

  /** The item that remains stays as open or closed as it was. */
  @OnEvent(ContentMerged)
  async follow({ from }: ContentMerged): Promise<void> {
    await this.closures.delete(itemColumnsOf(from));
  }

  private act(by: Viewer, item: Content, what: Phrase, work: () => Promise<unknown>): Promise<unknown> {
    return isOwn(by, item) ? work() : this.audit.record(by, { what, path: item.path }, work);
  }
}
