import { ago, Database, DAY, GUEST } from '../framework';
import type { Site } from '../framework/site';
import { EntryForm, Guestbook, GuestbookEntry, GuestEntryForm } from '../modules/guestbook';
import type { Cast, CastName } from './members.demo';

const SAMPLE_GUEST = { name: 'Sample Guest', email: 'sample.guest@example.org' };

const ENTRIES: [by: CastName | 'guest', daysAgo: number, body: string][] = [
  ['demo_admin', 60, 'The first page of a new book. Wipe your boots, and tell us what you are playing.'],
  ['demo_monk', 41, 'Three games, one Game Boy, four fresh batteries. Glad to be here.'],
  [
    'guest',
    26,
    'Came looking for help with one boss, and stayed for an hour. **Thank you** for marking your spoilers.',
  ],
  ['demo_druid', 12, 'A year in the hall, and the parsnips have never looked better.'],
  ['demo_rogue', 4.3, 'Signing this between two runs. The next one is the last for tonight.'],
  ['guest', 0.2, 'Greetings from a board game club. Do you take visitors on game nights?'],
];

export async function addGuestbook(site: Site, cast: Cast): Promise<void> {
  const rows = site.get(Database).getRepository(GuestbookEntry);
  for (const [by, daysAgo, body] of ENTRIES) {
    const form = by === 'guest' ? Object.assign(new GuestEntryForm(), SAMPLE_GUEST) : new EntryForm();
    const { id } = await site
      .get(Guestbook)
      .write(by === 'guest' ? GUEST : cast[by], Object.assign(form, { body }));
    const time = ago(daysAgo * DAY);
    // Today's entry from a guest is left waiting for a moderator.
    await rows.update(id, { createdAt: time, updatedAt: time, ...(daysAgo > 1 && { standing: 'shown' }) });
  }
}
