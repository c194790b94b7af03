import type Sqlite from 'better-sqlite3';
import { type Phrase, phrase } from '../../../framework';
import { plainAddress } from '../addresses/address';
import { type Entry, type EntryOf, type Kind, skipped } from './entries';

// Small enough that the site's own writes never wait long for a batch.
const ENTRIES_IN_A_BATCH = 200;
const CHARACTERS_IN_A_BATCH = 500_000;
// Only answers that go round in a circle need more.
const MAX_ORDERING_ROUNDS = 40;

const TABLES = `
  CREATE TABLE entries (id TEXT UNIQUE, kind TEXT, turn INTEGER, parent TEXT, answers TEXT, author TEXT,
    wasPublished INTEGER, json TEXT);
  CREATE INDEX in_turn ON entries (kind, turn);
  CREATE INDEX by_parent ON entries (parent, kind) WHERE parent IS NOT NULL;
  CREATE INDEX by_author ON entries (author, turn, wasPublished) WHERE author IS NOT NULL;
  CREATE INDEX answering ON entries (answers) WHERE answers IS NOT NULL;
  CREATE TABLE aside (shelf TEXT, key TEXT, json TEXT);
  CREATE INDEX by_key ON aside (shelf, key);`;

/**
 * Holds a whole export in a temporary file, whichever database the site has. So a broken file is refused before
 * anything is stored, entries may refer to later ones, and memory does not grow with the export.
 */
export class Stage {
  private readonly statements = new Map<string, Sqlite.Statement>();

  private constructor(private readonly database: Sqlite.Database) {}

  static async open(): Promise<Stage> {
    const { default: Database } = await import('better-sqlite3');
    // Without a name, the file is gone as soon as it is closed or the process dies.
    return new Stage(new Database('').exec(`PRAGMA journal_mode = OFF; ${TABLES} BEGIN`));
  }

  close(): void {
    this.database.close();
  }

  get size(): number {
    return this.values<number>('SELECT COUNT(*) FROM entries')[0] ?? 0;
  }

  add(entry: Entry): void {
    const isRepeat = this.has(entry.id);
    const kept = isRepeat ? skipped(entry, phrase('The file has it twice.')) : entry;
    const { parent, answers, author, wasPublished } = kept as Partial<
      Record<'parent' | 'answers' | 'author' | 'wasPublished', unknown>
    >;
    this.prepared('INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?)').run(
      isRepeat ? null : kept.id,
      kept.kind,
      kept.date ?? 0,
      parent,
      answers,
      author,
      wasPublished ? 1 : 0,
      JSON.stringify(kept),
    );
    // An attachment's page leads somewhere only if its file is copied.
    for (const address of kept.kind === 'attachment' ? [] : (kept.addresses ?? []))
      this.setAside('old address', plainAddress(address) ?? '');
  }

  /** What belongs to the entry goes with it. */
  skip(id: string, why: Phrase): void {
    for (const entry of this.parsed<Entry>('SELECT json FROM entries WHERE id = ? OR parent = ?', id, id)) {
      if (entry.kind === 'skipped') continue;
      const json = JSON.stringify(skipped(entry, why));
      this.prepared("UPDATE entries SET kind = 'skipped', json = ? WHERE id = ?").run(json, entry.id);
      if (entry.id !== id) this.skip(entry.id, why);
    }
  }

  /** Whether an entry had this address on the old site. */
  hasAddress(address: string): boolean {
    return this.aside('old address', plainAddress(address) ?? '').length > 0;
  }

  has(id: string): boolean {
    return this.values('SELECT 1 FROM entries WHERE id = ?', id).length > 0;
  }

  find<Wanted extends Kind>(id: string | undefined, ...kinds: Wanted[]): EntryOf<Wanted> | undefined {
    const [entry] = this.parsed<EntryOf<Wanted>>('SELECT json FROM entries WHERE id = ?', id ?? null);
    return entry && kinds.includes(entry.kind) ? entry : undefined;
  }

  childrenOf<Wanted extends Kind>(parent: string, kind: Wanted): EntryOf<Wanted>[] {
    return this.parsed('SELECT json FROM entries WHERE parent = ? AND kind = ? ORDER BY rowid', parent, kind);
  }

  /** When an author first wrote, and whether they have published a post or a page. */
  careerOf(author: string): { since: number | null; hasPublished: number | null } {
    return this.prepared(
      'SELECT MIN(NULLIF(turn, 0)) AS since, MAX(wasPublished) AS hasPublished FROM entries WHERE author = ?',
    ).get(author) as ReturnType<Stage['careerOf']>;
  }

  /** An answer may be dated before what it answers, and has to be stored after it. */
  putAnswersInOrder(): void {
    const delay = this.prepared(`UPDATE entries SET turn = answered.turn + 1 FROM entries AS answered
      WHERE entries.answers IS NOT NULL AND answered.id = entries.answers
      AND (answered.turn, answered.rowid) > (entries.turn, entries.rowid)`);
    for (let round = 0; round < MAX_ORDERING_ROUNDS; round++) if (delay.run().changes === 0) return;
  }

  *batchesOf<Wanted extends Kind>(kind: Wanted): Generator<EntryOf<Wanted>[]> {
    // A cursor cannot stay open while the stage is written to, so the rows' numbers are listed first.
    this.database.exec('DROP TABLE IF EXISTS queue; CREATE TABLE queue (entry INTEGER)');
    this.database
      .prepare('INSERT INTO queue SELECT rowid FROM entries WHERE kind = ? ORDER BY turn, rowid')
      .run(kind);
    const sql = 'SELECT json FROM queue JOIN entries ON entries.rowid = entry WHERE queue.rowid = ?';
    for (let place = 1; ;) {
      const batch: EntryOf<Wanted>[] = [];
      for (let size = 0; batch.length < ENTRIES_IN_A_BATCH && size < CHARACTERS_IN_A_BATCH; place++) {
        const [json] = this.values<string>(sql, place);
        if (json === undefined) break;
        batch.push(JSON.parse(json) as EntryOf<Wanted>);
        size += json.length;
      }
      if (batch.length === 0) return;
      yield batch;
    }
  }

  /** For what is no entry itself, and is needed later. A key may hold several values. */
  setAside(shelf: string, key: string, value: unknown = true): void {
    this.prepared('INSERT INTO aside VALUES (?, ?, ?)').run(shelf, key, JSON.stringify(value));
  }

  aside<Value>(shelf: string, key: string): Value[] {
    return this.parsed('SELECT json FROM aside WHERE shelf = ? AND key = ? ORDER BY rowid', shelf, key);
  }

  *allAside<Value>(shelf: string): Generator<Value> {
    const next = this.prepared(
      'SELECT rowid, json FROM aside NOT INDEXED WHERE rowid > ? AND shelf = ? LIMIT 1',
    );
    for (let last = 0; ;) {
      const row = next.get(last, shelf) as { rowid: number; json: string } | undefined;
      if (!row) return;
      last = row.rowid;
      yield JSON.parse(row.json) as Value;
    }
  }

  /** True the first time that it is asked about a key. */
  isFirst(shelf: string, key: string): boolean {
    const isNew = this.aside(shelf, key).length === 0;
    if (isNew) this.setAside(shelf, key);
    return isNew;
  }

  private parsed<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.values<string>(sql, ...parameters).map((json) => JSON.parse(json) as Value);
  }

  private values<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.prepared(sql).pluck().all(parameters) as Value[];
  }

  private prepared(sql: string): Sqlite.Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
