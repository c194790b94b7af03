import { type ChangeObject, diffLines, diffWordsWithSpace } from 'diff';

// Comparing takes time by the square of these. Past them, a passage shows as replaced whole.
const MAX_CHANGED_LINES = 1000;
const MAX_CHANGED_WORDS = 100;
const LINES_AROUND = 2;

type Piece = Pick<ChangeObject<string>, 'value' | 'added' | 'removed'>;

export interface Passage {
  kind: 'kept' | 'removed' | 'added' | 'skipped';
  /** In a passage that was reworded, the words that differ are marked. */
  parts: { text: string; isMarked?: boolean }[];
}

/** The lines that differ, with a few around them. */
export function differencesBetween(before: string, after: string): Passage[] {
  if (before === after) return [];
  const [from, to] = [before && `${before}\n`, `${after}\n`];
  const pieces: Piece[] = diffLines(from, to, { maxEditLength: MAX_CHANGED_LINES }) ?? [
    { value: from, added: false, removed: true },
    { value: to, added: true, removed: false },
  ];
  return pieces.flatMap(({ value, added, removed }, index) => {
    const [previous, next] = [pieces[index - 1], pieces[index + 1]];
    if (removed && next?.added) return reworded(value, next.value);
    if (added && previous?.removed) return [];
    if (added || removed) return whole(added ? 'added' : 'removed', value);
    return shortened(value, previous ? LINES_AROUND : 0, next ? LINES_AROUND : 0);
  });
}

const whole = (kind: Passage['kind'], text: string): Passage => ({ kind, parts: [{ text }] });

function reworded(before: string, after: string): Passage[] {
  const words = diffWordsWithSpace(before, after, { maxEditLength: MAX_CHANGED_WORDS });
  if (!words) return [whole('removed', before), whole('added', after)];
  const partsWithout = (side: 'added' | 'removed'): Passage['parts'] =>
    words
      .filter((word) => !word[side])
      .map(({ value, added, removed }) => ({ text: value, isMarked: added || removed }));
  return [
    { kind: 'removed', parts: partsWithout('added') },
    { kind: 'added', parts: partsWithout('removed') },
  ];
}

function shortened(text: string, first: number, last: number): Passage[] {
  const lines = text.split(/(?<=\n)/);
  if (lines.length <= first + last + 1) return [whole('kept', text)];
  const kept = (some: string[]): Passage[] => (some.length > 0 ? [whole('kept', some.join(''))] : []);
  return [
    ...kept(lines.slice(0, first)),
    { kind: 'skipped', parts: [] },
    ...kept(lines.slice(lines.length - last)),
  ];
}
