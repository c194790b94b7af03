import { EXCERPT_LENGTH } from '../../framework/markup';
import { HITS_COMPARED, hitsIn, LEAD_IN, type Span } from './hits';
import type { Criterion } from './query';

/** Part of a text, which is still plain text. */
export interface Piece {
  text: string;
  isMatch: boolean;
}

export function highlighted(text: string, sought: Criterion[]): Piece[] {
  return piecesOf(text, hitsIn(text, sought), { start: 0, end: text.length });
}

/** The passage that has the most of what was sought, or else the opening. */
export function excerpted(text: string, sought: Criterion[]): Piece[] {
  const hits = hitsIn(text, sought);
  const varietyFrom = ({ start }: Span): number => {
    const near = hits.filter((hit) => hit.start >= start && hit.end <= start + EXCERPT_LENGTH - LEAD_IN);
    return new Set(near.map(({ criterion }) => criterion)).size;
  };
  const varieties = hits.slice(0, HITS_COMPARED).map(varietyFrom);
  const best = hits[varieties.indexOf(Math.max(...varieties))]?.start ?? 0;
  const start = breakBefore(text, Math.min(best - LEAD_IN, text.length - EXCERPT_LENGTH));
  const end = breakBefore(text, start + EXCERPT_LENGTH);
  const dots = (isCut: boolean): Piece[] => (isCut ? [{ text: '…', isMatch: false }] : []);
  return [...dots(start > 0), ...piecesOf(text, hits, { start, end }), ...dots(end < text.length)];
}

function piecesOf(text: string, hits: Span[], { start, end }: Span): Piece[] {
  const pieces: Piece[] = [];
  let position = start;
  const takeUpTo = (limit: number, isMatch: boolean): void => {
    const next = Math.min(limit, end);
    if (next > position) pieces.push({ text: text.slice(position, next), isMatch });
    position = Math.max(position, next);
  };
  for (const hit of hits) {
    takeUpTo(hit.start, false);
    takeUpTo(hit.end, true);
  }
  takeUpTo(end, false);
  return pieces;
}

/** At a space if one is near, and never within a character. */
function breakBefore(text: string, position: number): number {
  if (position <= 0 || position >= text.length) return Math.min(Math.max(position, 0), text.length);
  const space = text.lastIndexOf(' ', position);
  if (space > position - 20) return Math.max(space, 0);
  return /[\udc00-\udfff]/.test(text.charAt(position)) ? position - 1 : position;
}
