import type { FindOptionsWhere, Repository } from 'typeorm';

interface Positioned {
  id: number;
  position: number;
}

export async function nextPosition(rows: Repository<Positioned>): Promise<number> {
  return ((await rows.maximum('position')) ?? 0) + 1;
}

/** Moves a row one place up or down among `siblings`. At either end it stays. */
export async function shift(
  rows: Repository<Positioned>,
  siblings: FindOptionsWhere<Positioned & { categoryId: number }>,
  { id, isUp }: { id: number; isUp: boolean },
): Promise<void> {
  const ordered = await rows.find({ where: siblings, order: { position: 'ASC', id: 'ASC' } });
  const ids = ordered.map((row) => row.id);
  const from = ids.indexOf(id);
  const shifted = ids.toSpliced(from, 1).toSpliced(Math.max(0, isUp ? from - 1 : from + 1), 0, id);
  for (const [position, each] of shifted.entries()) await rows.update(each, { position });
}
