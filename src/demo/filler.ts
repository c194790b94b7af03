import { Database } from '../framework';
import { Dice } from '../framework/art';
import { showProgress } from '../framework/console';
import { insertAll } from '../framework/database';
import type { Site } from '../framework/site';

const ADJECTIVES =
  'Ancient Broken Crimson Distant Endless Frozen Golden Hidden Iron Last Lucky Neon Quiet Rusty Silent Sunken Tiny Wild'.split(
    ' ',
  );
const NOUNS =
  'Arena Castle Circuit Comet Dragon Dungeon Empire Forest Garden Harbour Island Knight Lantern Orbit Pilot Quest River Tower'.split(
    ' ',
  );
const WORDS =
  `a about after again all and another before boss bridge but campaign careful castle clever co-op controller door every evening
  finally first found friend from game had hard hidden in into it jump key last level long map music never night of on our party patient
  played puzzle quiet round save score second secret shortcut slowly still story strange team the then through to tower tried was we with won`.split(
    /\s+/,
  );

const ROWS_IN_A_TRANSACTION = 1000;

/** Made-up text for a large site. The same seed gives the same text. */
export class Filler extends Dice {
  name(): string {
    return `${this.pick(ADJECTIVES)} ${this.pick(NOUNS)}`;
  }

  sentence(words = 12): string {
    const text = Array.from({ length: words }, () => this.pick(WORDS)).join(' ');
    return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
  }

  /** The columns of a text, made without the Markdown pipeline, as plain paragraphs need none. */
  text(paragraphCount: number): { body: string; html: string; excerpt: string } {
    const paragraphs = Array.from({ length: paragraphCount }, () =>
      Array.from({ length: 5 }, () => this.sentence()).join(' '),
    );
    return {
      body: paragraphs.join('\n\n'),
      html: paragraphs.map((text) => `<p>${text}</p>\n`).join(''),
      excerpt: paragraphs[0]?.slice(0, 200) ?? '',
    };
  }
}

/** Inserts `count` rows straight into a table, and gives their ids. `alongside` stores what belongs to each batch. */
export async function addRows<Row extends { id: number }>(
  site: Site,
  entity: new () => Row,
  count: number,
  fieldsOf: (index: number) => Partial<Row>,
  alongside?: (rows: Row[]) => Promise<void>,
): Promise<number[]> {
  const database = site.get(Database);
  const repository = database.getRepository(entity);
  const ids: number[] = [];
  while (ids.length < count) {
    const length = Math.min(ROWS_IN_A_TRANSACTION, count - ids.length);
    const rows = Array.from({ length }, (_, index) =>
      Object.assign(new entity(), fieldsOf(ids.length + index)),
    );
    await database.atomically(async () => {
      await insertAll(repository, rows);
      await alongside?.(rows);
    });
    ids.push(...rows.map(({ id }) => id));
    showProgress(`Adding ${repository.metadata.tableName}`, ids.length, count);
  }
  return ids;
}
