import { diffArrays } from 'diff';

// Comparing takes time by the square of this. Past it, two edits count as clashing.
const MAX_CHANGED_LINES = 1000;

/** The lines of the base from `start` up to `end` become `lines`. */
interface Change {
  start: number;
  end: number;
  lines: string[];
}

/**
 * Joins two edits of one text. Gives nothing where both change the same line. What both add at one place
 * is kept, that of `current` first.
 */
export function mergeEdits(base: string, current: string, edit: string): string | undefined {
  if (current === base || current === edit) return edit;
  const lines = base.split('\n');
  const [theirs, ours] = [changesOf(lines, current), changesOf(lines, edit)];
  if (!theirs || !ours) return undefined;
  const made = new Set(theirs.map((change) => JSON.stringify(change)));
  const changes = [...theirs, ...ours.filter((change) => !made.has(JSON.stringify(change)))];
  const parts: string[][] = [];
  let next = 0;
  for (const change of changes.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (change.start < next) return undefined;
    parts.push(lines.slice(next, change.start), change.lines);
    next = change.end;
  }
  return [...parts, lines.slice(next)].flat().join('\n');
}

function changesOf(base: string[], text: string): Change[] | undefined {
  const pieces = diffArrays(base, text.split('\n'), { maxEditLength: MAX_CHANGED_LINES });
  if (!pieces) return undefined;
  const changes: Change[] = [];
  let at = 0;
  for (const { value, added, removed } of pieces) {
    const end = added ? at : at + value.length;
    const last = changes.at(-1);
    if (added && last?.end === at) last.lines = value;
    else if (added || removed) changes.push({ start: at, end, lines: added ? value : [] });
    at = end;
  }
  return changes;
}
