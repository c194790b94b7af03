import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { QueryCache } from '../cache/query-cache';
import { groupBy, insertMissing } from '../database/queries';
import { Events, OnEvent } from '../features/events';
import { Extensions } from '../features/extensions';
import { refuse } from '../forms/refusal';
import { type Phrase, phrase } from '../i18n/phrase';
import { listOf } from '../text/typed-lists';
import { ContentChanged, ContentErased, ContentMerged } from './content-events';
import type { ContentRef } from './content-type';
import { SubjectLink } from './subject-link.entity';

const MAX_SUBJECTS = 20;

/** Provided by a module whose items others can be about. It turns typed names into items and back. */
export abstract class SubjectNames {
  abstract readonly type: string;
  /** For each name its item's id, or the reason why it names none. */
  abstract identify(names: string[]): Promise<(number | Phrase)[]>;
  abstract nameAll(ids: number[]): Promise<string[]>;
}

/** What is about what. Posts are about games through this, and neither module knows the other. */
@Injectable()
export class Subjects {
  constructor(
    private readonly cache: QueryCache,
    private readonly events: Events,
    private readonly extensions: Extensions,
    @InjectRepository(SubjectLink) private readonly links: Repository<SubjectLink>,
  ) {}

  /** Takes a form's `field`, which has one name to a line. */
  async assign(
    item: ContentRef,
    subjectType: string,
    { field, typed }: { field: string; typed: string },
  ): Promise<void> {
    const names = listOf(typed, /\n/);
    if (names.length > MAX_SUBJECTS) refuse(field, phrase('Name at most {max}.', { max: MAX_SUBJECTS }));
    const outcomes = await this.namesOf(subjectType)?.identify(names);
    // The links wait for the subject's module to come back.
    if (!outcomes) return;
    const ids = outcomes.map((outcome) => (typeof outcome === 'number' ? outcome : refuse(field, outcome)));
    const owner = { itemType: item.type, itemId: item.id, subjectType };
    await this.links.delete(owner);
    await insertMissing(
      this.links,
      ids.map((subjectId) => ({ ...owner, subjectId })),
    );
  }

  /** The text that `assign` would take. */
  async typed(item: ContentRef, subjectType: string): Promise<string> {
    const links = await this.links.findBy({ itemType: item.type, itemId: item.id, subjectType });
    const names = await this.namesOf(subjectType)?.nameAll(links.map((link) => link.subjectId));
    return names?.join('\n') ?? '';
  }

  /** Narrows a query for items of `itemType` to those about `subject`. */
  whereAbout<Item extends object>(
    query: SelectQueryBuilder<Item>,
    itemType: string,
    subject: ContentRef,
  ): SelectQueryBuilder<Item> {
    return query.andWhere(
      `${query.alias}.id IN (SELECT itemId FROM subject_links
        WHERE subjectType = :subjectType AND subjectId = :subjectId AND itemType = :itemType)`,
      { subjectType: subject.type, subjectId: subject.id, itemType },
    );
  }

  /** Narrows a query for subjects of `subjectType` to those that `item` is about. */
  whereSubjectOf<Item extends object>(
    query: SelectQueryBuilder<Item>,
    subjectType: string,
    item: ContentRef,
  ): SelectQueryBuilder<Item> {
    return query.andWhere(
      `${query.alias}.id IN (SELECT subjectId FROM subject_links
        WHERE itemType = :itemType AND itemId = :itemId AND subjectType = :subjectType)`,
      { itemType: item.type, itemId: item.id, subjectType },
    );
  }

  /** The content types that have anything about `subject`, visible or not. */
  async typesAbout(subject: ContentRef): Promise<string[]> {
    const rows = await this.cache.raw<{ type: string }>(
      this.links
        .createQueryBuilder('link')
        .select('DISTINCT link.itemType', 'type')
        .where({ subjectType: subject.type, subjectId: subject.id }),
    );
    return rows.map((row) => row.type);
  }

  /** For a subject that is not typed by name, such as the news item that a topic discusses. */
  async link(item: ContentRef, subject: ContentRef): Promise<void> {
    await insertMissing(this.links, [
      { itemType: item.type, itemId: item.id, subjectType: subject.type, subjectId: subject.id },
    ]);
  }

  /** What each of the items is about. */
  linksOf(itemType: string, ids: number[]): Promise<SubjectLink[]> {
    return this.links.findBy({ itemType, itemId: In(ids) });
  }

  /** The items, visible or not, that are about any of the subjects: one change for each type. */
  async changesAbout(subjectType: string, ids: number[]): Promise<ContentChanged[]> {
    const links = await this.links.findBy({ subjectType, subjectId: In(ids) });
    return [...groupBy(links, (link) => link.itemType)].map(
      ([type, some]) => new ContentChanged(type, [...new Set(some.map((link) => link.itemId))]),
    );
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.links.delete({ itemType: type, itemId: In(ids) });
    const changes = await this.changesAbout(type, ids);
    if (changes.length === 0) return;
    await this.links.delete({ subjectType: type, subjectId: In(ids) });
    for (const change of changes) await this.events.announce(change);
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const [about, of] = [
      { subjectType: from.type, subjectId: from.id },
      { itemType: from.type, itemId: from.id },
    ];
    await insertMissing(this.links, [
      ...(await this.links.findBy(about)).map((link) => ({ ...link, subjectId: into.id })),
      ...(await this.links.findBy(of)).map((link) => ({ ...link, itemId: into.id })),
    ]);
    await this.forget(new ContentErased(from.type, [from.id]));
  }

  private namesOf(type: string): SubjectNames | undefined {
    return this.extensions.instancesOf(SubjectNames).find((names) => names.type === type);
  }
}
