import type { Alternatives, Sequence } from '../tokens';
import { BLOCK, Engine, type EntryQuery } from './engine';

const MATCH = 'MATCH (found.tokens) AGAINST (:requiredTokens IN BOOLEAN MODE)';

const patternOf = ({ tokens, isPrefix }: Sequence): string => `% ${tokens.join(' ')}${isPrefix ? '' : ' '}%`;

const termsOf = ({ tokens, isPrefix }: Sequence): string[] =>
  tokens.map((token, index) => (isPrefix && index === tokens.length - 1 ? `${token}*` : token));

/** An entry has each token of the first sequence, unless it has another sequence, and so that one's longest token. */
function operandsOf(alternatives: Alternatives): string[] {
  const [first = [], ...others] = alternatives.map(termsOf);
  return first.map((term) => {
    const instead = others
      .filter((terms) => !terms.includes(term))
      .flatMap((terms) => terms.toSorted((a, b) => a.length - b.length).slice(-1));
    return instead.length > 0 ? `+(${term} ${instead.join(' ')})` : `+${term}`;
  });
}

/** InnoDB's own phrases fail past 128 words and cannot end in a prefix, so the index finds the tokens and LIKE checks their order. */
export class Fulltext extends Engine {
  protected readonly idColumn = 'id';
  /** Up to this many entries, ranking them all is quick. */
  readonly smallIndex: number = 20_000;
  readonly latest: number = 2000;

  // InnoDB gives the best first by itself. To sort them it would read every row that matches.
  require(query: EntryQuery, required: Alternatives[]): EntryQuery {
    const operands = required.flatMap(operandsOf);
    query
      .innerJoin('search_tokens', 'found', 'entry.id = found.id')
      .andWhere(MATCH, { requiredTokens: [...new Set(operands)].join(' ') });
    required.forEach((alternatives, index) => {
      if (alternatives.flatMap(({ tokens }) => tokens).length === 1) return;
      const patterns = alternatives.map(
        (each, place) => [`phrase${index}_${place}`, patternOf(each)] as const,
      );
      const isLike = patterns.map(([name]) => `found.tokens LIKE :${name}`);
      query.andWhere(`(${isLike.join(' OR ')})`, Object.fromEntries(patterns));
    });
    return query;
  }

  // InnoDB ranks every match before it gives one, which takes seconds for a million. A block of those is near the end.
  async best<Found>(query: EntryQuery, required: Alternatives[], limit: number): Promise<Found[]> {
    const latest = await this.amongLatest<Found>(query.clone().limit(limit), required);
    if (latest.length === limit) return latest;
    const ranked = await this.require(query, required).limit(limit).getRawMany<Found>();
    return latest.length > BLOCK ? [...latest, ...ranked] : ranked;
  }

  exclude(query: EntryQuery, sequences: Sequence[]): void {
    query.innerJoin('search_tokens', 'checked', 'entry.id = checked.id');
    sequences.forEach((sequence, index) =>
      query.andWhere(`checked.tokens NOT LIKE :excluded${index}`, {
        [`excluded${index}`]: patternOf(sequence),
      }),
    );
  }

  // Unlike REPLACE, this leaves the index alone where the tokens are as they were.
  protected storing(values: string): string {
    return `INSERT INTO search_tokens (id, tokens) VALUES ${values} ON DUPLICATE KEY UPDATE tokens = VALUES(tokens)`;
  }

  /** Nothing unless more than a block of the latest entries of a large index have what is required. */
  private async amongLatest<Found>(query: EntryQuery, required: Alternatives[]): Promise<Found[]> {
    const lastId = '(SELECT MAX(id) FROM search_tokens)';
    const hasAll = required.map((some) => `AND (${some.map(() => 'tokens LIKE ?').join(' OR ')})`);
    const rows = await this.database.query<{ id: number }[]>(
      `SELECT id FROM search_tokens WHERE ${lastId} > ? AND id > ${lastId} - ? ${hasAll.join(' ')}`,
      [this.smallIndex, this.latest, ...required.flat().map(patternOf)],
    );
    if (rows.length <= BLOCK) return [];
    return query
      .andWhereInIds(rows.map(({ id }) => id))
      .orderBy('entry.id', 'DESC')
      .getRawMany();
  }
}
