/** Which tables a statement touches. Where that cannot be told, the answer is undefined, which stands for all of them. */

const TEXT_OR_COMMENT = /'(?:[^'\\]|\\.)*'|\/\*(?!!)[^]*?\*\/|--(?=\s)[^\n]*|^\s*#[^\n]*/g;
const CHANGES_NOTHING =
  /^[\s(]*(SELECT|VALUES|SHOW|EXPLAIN|DESCRIBE|CHECK|ANALYZE|OPTIMIZE|VACUUM|PRAGMA|SET|BEGIN|START|COMMIT|ROLLBACK|SAVEPOINT|RELEASE)\b/i;
const WRITING_VERB = /\b(?<!FOR\s+)(INSERT|UPDATE|DELETE|REPLACE)\b(?!\s*\()/i;
const NAME = '[`"]?(\\w+)[`"]?';
const SIMPLE_WRITE = new RegExp(
  `^\\s*(?:(?:INSERT|REPLACE)(?:\\s+\\w+){0,2}?\\s+INTO\\s+${NAME}[\\s(]|UPDATE\\s+${NAME}(?:\\s+${NAME})?\\s+SET\\b|DELETE\\s+FROM\\s+${NAME}\\s*(?:WHERE\\b|$))`,
  'i',
);
const AFTER_KEYWORD = new RegExp(`\\b(?:FROM|JOIN)[\\s(]+(?!SELECT\\b)${NAME}`, 'gi');
const AFTER_COMMA = new RegExp(`,\\s*${NAME}(?![\\w\`".])`, 'g');
const DEFINED_WITHIN = new RegExp(`${NAME}(?:\\s*\\([^()]*\\))?\\s+AS\\s+\\(`, 'gi');

const withoutComments = (sql: string): string =>
  /\/\*|--|#/.test(sql) ? sql.replace(TEXT_OR_COMMENT, (found) => (found.startsWith("'") ? "''" : ' ')) : sql;

const namesIn = (sql: string, pattern: RegExp): string[] =>
  Array.from(sql.matchAll(pattern), ([, name = '']) => name);

export function isWriting(sql: string): boolean {
  if (CHANGES_NOTHING.test(sql)) return false;
  const bare = withoutComments(sql);
  return /^[\s(]*WITH\b/i.test(bare) ? WRITING_VERB.test(bare) : !CHANGES_NOTHING.test(bare);
}

export function tablesRead(sql: string, tables: ReadonlySet<string>): string[] | undefined {
  const bare = withoutComments(sql);
  const named = namesIn(bare, AFTER_KEYWORD);
  // Such as a view, whose own tables are not in the statement.
  const unknown = named.filter((name) => !tables.has(name));
  if (unknown.length > 0 && !unknown.every((name) => namesIn(bare, DEFINED_WITHIN).includes(name)))
    return undefined;
  return [...named, ...namesIn(bare, AFTER_COMMA)].filter((name) => tables.has(name));
}

export function tableWritten(sql: string, tables: ReadonlySet<string>): string | undefined {
  const [, inserted, updated, , deleted] = SIMPLE_WRITE.exec(withoutComments(sql)) ?? [];
  const table = inserted ?? updated ?? deleted;
  return table !== undefined && tables.has(table) ? table : undefined;
}
