import type { Alternatives, Sequence } from '../tokens';
import { Engine, type EntryQuery } from './engine';

const MOST_RANKED = 500;

const phraseOf = ({ tokens, isPrefix }: Sequence): string => `"${tokens.join(' ')}"${isPrefix ? '*' : ''}`;

const expressionOf = (required: Alternatives[]): string =>
  required.map((alternatives) => `(${alternatives.map(phraseOf).join(' OR ')})`).join(' AND ');

export class Fts5 extends Engine {
  protected readonly idColumn = 'rowid';

  require(query: EntryQuery, required: Alternatives[]): EntryQuery {
    return (
      query
        // The plus keeps SQLite from starting with the entries, and running the match once for each.
        .innerJoin('search_tokens', 'found', 'entry.id = +found.rowid')
        .andWhere('found.tokens MATCH :requiredTokens', {
          requiredTokens: expressionOf(required),
        })
        .orderBy('found.rowid', 'DESC')
    );
  }

  async best<Found>(query: EntryQuery, required: Alternatives[], limit: number): Promise<Found[]> {
    const beyond = await this.database.query<unknown[]>(
      `SELECT 1 FROM search_tokens WHERE search_tokens MATCH ? LIMIT 1 OFFSET ${MOST_RANKED}`,
      [expressionOf(required)],
    );
    this.require(query, required);
    if (beyond.length === 0) query.orderBy('found.rank');
    return query.limit(limit).getRawMany();
  }

  exclude(query: EntryQuery, sequences: Sequence[]): void {
    query.andWhere(
      'entry.id NOT IN (SELECT rowid FROM search_tokens WHERE search_tokens MATCH :excludedTokens)',
      {
        excludedTokens: sequences.map(phraseOf).join(' OR '),
      },
    );
  }

  protected storing(values: string): string {
    return `REPLACE INTO search_tokens (rowid, tokens) VALUES ${values}`;
  }
}
