import type { QueryDeepPartialEntity, Repository } from 'typeorm';
import { found } from '../access/denials';
import { EditConflict, type SavedVersion } from '../forms/refusal';

type Versioned = { id: number } & SavedVersion;

/**
 * Saves an edit unless someone else has saved one since `version` was shown.
 * A sender that has seen no version passes 0, and the item's own is taken.
 */
export async function saveRevision<Item extends Versioned>(
  repository: Repository<Item>,
  item: Item,
  changes: Partial<Item>,
  version: number,
): Promise<Item> {
  const seen = version || item.version;
  const { affected } = await repository
    .createQueryBuilder()
    .update()
    .set({ ...changes, version: seen + 1 } as QueryDeepPartialEntity<Item>)
    .where('id = :id AND version = :seen', { id: item.id, seen })
    .execute();
  if (affected) return Object.assign(repository.create(), item, changes, { version: seen + 1 });
  const saved = found(
    await repository.createQueryBuilder('item').addSelect('item.body').whereInIds(item.id).getOne(),
  );
  throw new EditConflict({ version: saved.version, title: saved.title, body: saved.body });
}
