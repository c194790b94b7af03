import { Injectable } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { found, permit } from '../access/denials';
import type { Viewer } from '../access/viewer';
import { currentPeriod } from '../cache/page-cache';
import { QueryCache } from '../cache/query-cache';
import { groupBy } from '../database/queries';
import { Extensions } from '../features/extensions';
import type { Page } from '../pagination/page';
import { Paginator } from '../pagination/paginator';
import { Settings } from '../settings/settings';
import { noteShown } from '../view/stand-in';
import { type Content, type ContentRef, ContentType } from './content-type';
import { Subjects } from './subjects';

const LATEST = 5;

type RefColumns = Record<keyof ContentRef, string>;
type Scope = (type: ContentType) => SelectQueryBuilder<{ id: number }> | undefined;
type Condition = [sql: string, parameters: ObjectLiteral];

export interface ContentSection {
  type: string;
  label: string;
  items: Content[];
  hasMore: boolean;
}

/** Reaches the content of every module, always through its type's own query. */
@Injectable()
export class ContentRegistry {
  constructor(
    private readonly extensions: Extensions,
    private readonly settings: Settings,
    private readonly subjects: Subjects,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
  ) {}

  /** Without those of modules that are off. */
  get types(): ContentType[] {
    return this.extensions
      .instancesOf<ContentType>(ContentType)
      .filter((type) => this.settings.isOnFor(type.constructor));
  }

  typeNamed(name: string): ContentType | undefined {
    const type = this.extensions.instancesOf<ContentType>(ContentType).find((each) => each.name === name);
    return type && this.settings.isOnFor(type.constructor) ? type : undefined;
  }

  /** Gives 404 for an unknown type too, so both parts may come from an address. */
  async find(viewer: Viewer, { type: name, id }: ContentRef): Promise<Content> {
    const type = found(this.typeNamed(name));
    return type.contentOf(await type.find(viewer, id));
  }

  /** Like `find`, and gives 403 unless the viewer may edit the item. */
  async findEditable(viewer: Viewer, { type: name, id }: ContentRef): Promise<Content> {
    const type = found(this.typeNamed(name));
    const item = await type.find(viewer, id);
    permit(type.canEdit?.(viewer, item) ?? false);
    return type.contentOf(item);
  }

  /** Loads what `refs` refer to, in one query for each type. The function gives nothing for a hidden item. */
  async load(
    viewer: Viewer,
    refs: ContentRef[],
    { isWhole = false } = {},
  ): Promise<(ref: ContentRef) => Content | undefined> {
    const loaded = new Map<string, Content>();
    for (const [name, group] of groupBy(refs, (ref) => ref.type)) {
      const type = this.typeNamed(name);
      if (!type) continue;
      const query = type.visibleTo(viewer).andWhereInIds(group.map(({ id }) => id));
      const items = await (isWhole ? type.whole(query) : query).getMany();
      noteShown(
        viewer,
        type,
        items.map(({ id }) => id),
      );
      for (const item of items) loaded.set(`${name} ${item.id}`, type.contentOf(item));
    }
    return ({ type, id }) => loaded.get(`${type} ${id}`);
  }

  /** Narrows a query for rows that refer to content to those whose item is in its type's `scope`. */
  whereRefersTo<Row extends object>(
    query: SelectQueryBuilder<Row>,
    columns: RefColumns,
    scope: Scope,
  ): SelectQueryBuilder<Row> {
    return query.andWhere(...this.conditionOn(columns, scope));
  }

  /** The same condition, for what is in the viewer's lists. It takes longer to write than to run, so it is kept. */
  isListedFor(viewer: Viewer, columns: RefColumns, only?: string): Promise<Condition> {
    const key = JSON.stringify(['listed', currentPeriod(), viewer, columns, only]);
    const write = async (): Promise<Condition> => {
      // Types read the settings, and this makes the entry depend on them.
      await this.settings.refresh();
      return this.conditionOn(columns, (type) =>
        only && type.name !== only ? undefined : type.listedFor(viewer),
      );
    };
    return this.cache.remember(key, write, ([sql]) => sql.length);
  }

  /** A section for each type that has something about `subject` for this viewer. */
  async latestAbout(viewer: Viewer, subject: ContentRef): Promise<ContentSection[]> {
    const names = await this.subjects.typesAbout(subject);
    const sections: ContentSection[] = [];
    for (const type of this.types.filter(({ name }) => names.includes(name))) {
      const rows = await this.about(viewer, subject, type)
        .limit(LATEST + 1)
        .getMany();
      const items = rows.slice(0, LATEST).map((item) => type.contentOf(item));
      noteShown(
        viewer,
        type,
        items.map(({ id }) => id),
      );
      if (items.length > 0)
        sections.push({ type: type.name, label: type.label, items, hasMore: rows.length > LATEST });
    }
    return sections;
  }

  async pageAbout(
    viewer: Viewer,
    subject: ContentRef,
    type: ContentType,
    number: number,
  ): Promise<Page<Content>> {
    return (await this.paginator.page(this.about(viewer, subject, type), number)).map((item) =>
      type.contentOf(item),
    );
  }

  private conditionOn(columns: RefColumns, scope: Scope): Condition {
    const parameters: ObjectLiteral = {};
    const cases = this.types.flatMap((type) => {
      const items = scope(type);
      if (!items) return [];
      items.select('1').orderBy().andWhere(`${items.alias}.id = ${columns.id}`);
      Object.assign(parameters, items.getParameters());
      return `WHEN '${type.name}' THEN EXISTS (${items.getQuery()})`;
    });
    // Given an OR, SQLite reads every row by an index on the type, and sorts them all for one page.
    return [cases.length > 0 ? `CASE ${columns.type} ${cases.join(' ')} ELSE 0 END` : '1 = 0', parameters];
  }

  private about(viewer: Viewer, subject: ContentRef, type: ContentType): SelectQueryBuilder<{ id: number }> {
    return this.subjects.whereAbout(type.listedFor(viewer), type.name, subject);
  }
}
