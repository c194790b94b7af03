import { Injectable } from '@nestjs/common';
import { type EntityMetadata, In } from 'typeorm';
import {
  Config,
  type ContentRef,
  ContentRegistry,
  Database,
  Events,
  Storage,
  type Viewer,
} from '../../../framework';
import { type Entry, jsonEntry, personalRulesOf, storedEntry } from '../../../framework/archive';
import { OwnDataRead } from '../../auth';
import { Image, storageKeyOf } from '../../media';
import { columnsForOwner, ownedBy } from './ownership';

const ROWS_PER_FILE = 500;

type Row = Record<string, unknown>;
type Link = [column: string, names: Row];

/** All that the site has of one member, found through the entities, so that a new module's rows are in it too. */
@Injectable()
export class PersonalArchive {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly events: Events,
    private readonly storage: Storage,
    private readonly content: ContentRegistry,
  ) {}

  async *entriesFor(member: Viewer): AsyncGenerator<Entry> {
    for (const entity of this.database.entityMetadatas) {
      let files = 0;
      for await (const rows of this.rowsOf(member, entity)) {
        const name = ++files === 1 ? entity.tableName : `${entity.tableName}-${files}`;
        await this.events.announce(new OwnDataRead(rows));
        yield jsonEntry(`${name}.json`, await this.present(member, entity, rows));
        for (const upload of rows.flatMap((row) => uploadOf(entity, row) ?? []))
          yield* storedEntry(upload.name, await this.storage.open(upload.key));
      }
    }
  }

  private async *rowsOf(member: Viewer, entity: EntityMetadata): AsyncGenerator<Row[]> {
    const isOwn = ownedBy(entity, 'own', this.database.driver);
    if (!isOwn) return;
    const query = this.database
      .createQueryBuilder<Row>(entity.target, 'own')
      .select(entity.columns.map(({ propertyPath }) => `own.${propertyPath}`))
      .where(isOwn, { memberId: member.id })
      .limit(ROWS_PER_FILE);
    for (const { propertyPath } of entity.primaryColumns) query.addOrderBy(`own.${propertyPath}`);
    for (let offset = 0; ; offset += ROWS_PER_FILE) {
      const rows = await query.offset(offset).getMany();
      if (rows.length > 0) yield rows;
      if (rows.length < ROWS_PER_FILE) return;
    }
  }

  /** An id says nothing elsewhere, so what a row refers to is named, as far as the member may see it. */
  private async present(member: Viewer, entity: EntityMetadata, rows: Row[]): Promise<Row[]> {
    const columns = columnsForOwner(entity);
    const types = this.typesReferredToBy(entity).filter(([name]) => columns.includes(name));
    const references = rows.map((row) => referencesOf(row, types));
    const refs = references.flat().map(([, ref]) => ref);
    const contentOf = await this.content.load(member, refs);
    const namesOf = await this.loadNames(entity, rows);
    return rows.map((row, index) => {
      const links = (references[index] ?? []).flatMap(([name, ref]): Link[] => {
        const item = contentOf(ref);
        if (!item) return [];
        // What has no page of its own, such as a comment, may take its title from its text.
        const isQuote = !this.content.typeNamed(ref.type)?.hasOwnPage && item.author?.id !== member.id;
        return [[name, { title: isQuote ? undefined : item.title, url: this.config.absolute(item.path) }]];
      });
      links.push(...namesOf(row));
      return {
        ...Object.fromEntries(columns.map((name) => [name, row[name]])),
        _links: links.length > 0 ? Object.fromEntries(links) : undefined,
        _file: uploadOf(entity, row)?.name,
      };
    });
  }

  private async loadNames({ foreignKeys }: EntityMetadata, rows: Row[]): Promise<(row: Row) => Link[]> {
    const links: Link[] = [];
    for (const {
      columnNames: [name = ''],
      referencedEntityMetadata: other,
    } of foreignKeys) {
      const { namedBy } = personalRulesOf(other);
      if (!namedBy) continue;
      const query = this.database
        .createQueryBuilder<Row>(other.target, 'other')
        .select(['id', ...namedBy].map((column) => `other.${column} AS ${column}`))
        .where({ id: In(rows.flatMap((row) => row[name] ?? [])) });
      for (const names of await query.getRawMany<Row>()) links.push([name, names]);
    }
    return (row) => links.filter(([name, { id }]) => row[name] === id);
  }

  /** The content type that each column of a foreign key refers to. */
  private typesReferredToBy({ foreignKeys }: EntityMetadata): [column: string, type: unknown][] {
    return foreignKeys.map(({ columnNames: [name = ''], referencedEntityMetadata: other }) => [
      name,
      this.content.types.find((type) => type.all().expressionMap.mainAlias?.metadata === other)?.name,
    ]);
  }
}

function referencesOf(row: Row, types: [column: string, type: unknown][]): [column: string, ContentRef][] {
  return [...types, ['itemId', row.itemType] as const].flatMap(([name, type]) => {
    const id = row[name];
    return typeof type === 'string' && typeof id === 'number' ? [[name, { type, id }]] : [];
  });
}

/** An image in its largest size, or the attachment that a row names. */
function uploadOf({ tableName }: EntityMetadata, row: Row): { name: string; key: string } | undefined {
  if (row instanceof Image) return { name: `images/${row.id}.webp`, key: storageKeyOf(row.token, row.width) };
  const { fileKey: key, id } = row;
  return typeof key === 'string' && key ? { name: `files/${tableName}-${String(id)}`, key } : undefined;
}
