import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { type Content, ContentRegistry, type ContentType, GUEST } from '../../../framework';

export const POST = 'post';
export const MAX_POSTS = 30;

/** Subscribers need no account, so a newsletter holds only what a guest finds in the lists. Newest first. */
@Injectable()
export class PublicPosts {
  constructor(private readonly registry: ContentRegistry) {}

  /** The latest, and those of `ids` however old they are. */
  async toChooseFrom(ids: number[]): Promise<Content[]> {
    const latest = await this.load((type) => type.listedFor(GUEST).limit(MAX_POSTS));
    const older = await this.among(ids.filter((id) => !latest.some((post) => post.id === id)));
    return [...older, ...latest];
  }

  async among(ids: number[]): Promise<Content[]> {
    if (ids.length === 0) return [];
    return this.load((type) => type.whole(type.listedFor(GUEST).andWhereInIds(ids)));
  }

  private async load(queryOf: (type: ContentType) => SelectQueryBuilder<{ id: number }>): Promise<Content[]> {
    const type = this.registry.typeNamed(POST);
    return type ? (await queryOf(type).getMany()).map((post) => type.contentOf(post)) : [];
  }
}
