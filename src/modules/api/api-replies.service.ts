import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Config, json, type Page, Paginator, type Reply } from '../../framework';
import type { Writing, WritingType } from '../writing';
import type { Paging } from './api.decorators';
import type { WritingFields } from './resources';

/** The API's answers. None goes into the page cache, so that the rate limit counts them all. */
@Injectable()
export class ApiReplies {
  constructor(
    private readonly config: Config,
    private readonly paginator: Paginator,
  ) {}

  one(resource: unknown): Reply {
    return json(resource).uncached();
  }

  /** `path` is the new item's address in the API. */
  created(resource: unknown, path: string): Reply {
    return this.one(resource).withStatus(201).withHeader('location', this.urlOf(path));
  }

  nothing(): Reply {
    return this.one({}).withStatus(204);
  }

  /** `present` takes the whole page, so that it can load what the rows need in one query. */
  async page<Row extends object>(
    query: SelectQueryBuilder<Row>,
    paging: Paging,
    present: (rows: Row[]) => Promise<object[]> | object[],
  ): Promise<Reply> {
    const page = await this.paginator.page(query, paging.number, paging.size);
    return this.paged(page.withItems(await present(page.items)), paging);
  }

  /** For a page of resources that no single query gives. */
  paged({ items, number, pageCount, total }: Page<object>, paging: Paging): Reply {
    const next = number < pageCount ? this.urlOf(paging.pathOf(number + 1)) : null;
    return this.one({ items, page: number, pageCount, total, next });
  }

  /** The values of `WRITING_FIELDS`, for an item that was loaded whole. */
  writing<Item extends Writing>(type: WritingType<Item>, item: Item): WritingFields {
    const { title, path, author } = type.describe(item);
    const { id, body, html, excerpt, standing, version, createdAt, updatedAt } = item;
    return {
      id,
      url: this.urlOf(path),
      title,
      author,
      body,
      html,
      excerpt,
      standing,
      version,
      createdAt,
      updatedAt,
    };
  }

  urlOf(path: string): string {
    return this.config.absolute(path);
  }
}
