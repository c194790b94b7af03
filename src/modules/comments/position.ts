// A position is the ids of a comment's ancestors and its own, each of one width. Sorted by it, comments
// are in reading order, so an index pages a thread. And a reply keeps its place when those above it are erased.

const RADIX = 36;
const WIDTH = 6;
const MAX_DEPTH = 40;

/** At the greatest depth, a reply goes beside what it answers. */
export function positionOf(id: number, parentPosition = ''): string {
  return parentPosition.slice(0, (MAX_DEPTH - 1) * WIDTH) + id.toString(RADIX).padStart(WIDTH, '0');
}

/** From the top of the thread down to the comment itself. */
export function idsIn(position: string): number[] {
  return Array.from({ length: position.length / WIDTH }, (_, depth) =>
    parseInt(position.slice(depth * WIDTH, (depth + 1) * WIDTH), RADIX),
  );
}
