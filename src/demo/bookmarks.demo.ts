import { ago, ContentRegistry, DAY, GUEST } from '../framework';
import type { Site } from '../framework/site';
import { SavedItems, ViewHistory } from '../modules/bookmarks';
import { type Cast, type CastName, SIGN_INS } from './members.demo';

const KINDS = ['manual_page', 'product', 'topic', 'game', 'post'];

export async function addBookmarks(site: Site, cast: Cast): Promise<void> {
  const [saved, history] = [site.get(SavedItems), site.get(ViewHistory)];
  const readers = Object.values(SIGN_INS).map((name) => cast[name as CastName]);
  for (const type of site.get(ContentRegistry).types.filter(({ name }) => KINDS.includes(name))) {
    const items = await type.listedFor(GUEST).limit(2).getMany();
    const savedAt = ago((KINDS.length - KINDS.indexOf(type.name)) * DAY);
    for (const reader of readers) {
      for (const item of items) history.note(reader, type.refOf(item));
      if (items[0]) await saved.save(reader, type.refOf(items[0]), savedAt);
    }
  }
  await history.write();
  await history.clear(cast.demo_rogue, { isOn: false });
}
