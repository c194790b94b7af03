import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ago, Database, DAY, HOUR, Tagging } from '../framework';
import { Dice } from '../framework/art';
import { insertAll } from '../framework/database';
import type { Site } from '../framework/site';
import type { TermsOf } from '../framework/terms';
import type { Member } from '../modules/auth';
import {
  CollectionEntry,
  CollectionImporter,
  CollectionImportOptions,
  Copy,
  Privacy,
  type Status,
} from '../modules/collections';
import { Game, PLATFORM } from '../modules/games';
import { ImportReport } from '../modules/imports';
import type { Cast } from './members.demo';

// As often as each should turn up.
const STATUSES: Status[] = [
  'finished',
  'finished',
  'finished',
  'finished',
  'backlog',
  'backlog',
  'wishlist',
  'playing',
  'dropped',
];
const SIZES: Partial<Record<string, number>> = { demo_member: 34, demo_monk: 3 };
const COPY_NOTES = ['', '', '', 'With the box and the manual.', 'A birthday present.', 'From a flea market.'];
const NOTES = [
  '',
  '',
  'Sample note: take the left path at the second bridge.',
  'Sample note: finish the side quests first.',
];

/** Titles that the starter catalogue lacks or has twice, for the staff queue. */
const SAMPLE_LIST = `Title,Year,Status,Platform
Doom,,Backlog,
Half Life 2,2004,Finished,Steam
Sample Quest: The Lost Cartridge,1994,Playing,SNES
Sample Kart Deluxe,2021,Wishlist,
`;

export async function addCollections(site: Site, cast: Cast): Promise<void> {
  const database = site.get(Database);
  const games = await database.getRepository(Game).find({ order: { id: 'ASC' }, take: 60 });
  const termsOf = await site.get(Tagging).load('game', games);
  const dice = new Dice('collections');
  const entries = Object.values(cast).flatMap((member) =>
    games
      .map((game) => ({ game, lot: dice.roll(1, 1000) }))
      .sort((a, b) => a.lot - b.lot)
      .slice(0, SIZES[member.username] ?? dice.roll(14, 24))
      .map(({ game }) => entryFor(member, game, dice)),
  );
  await database.atomically(async () => {
    await insertAll(database.getRepository(CollectionEntry), entries);
    const owned = entries.filter(({ status }) => status !== 'wishlist' && dice.chance(80));
    await insertAll(
      database.getRepository(Copy),
      owned.map((entry) => copyFor(entry, termsOf, dice)),
    );
    await site.get(Privacy).choose(cast.demo_wizard.id, 'friends');
    await site.get(Privacy).choose(cast.demo_monk.id, 'private');
  });
  await importSampleList(site, cast.demo_rogue);
}

function entryFor(member: Member, game: Game, dice: Dice): CollectionEntry {
  const status = dice.pick(STATUSES);
  const wasPlayed = status !== 'wishlist' && status !== 'backlog';
  const statusAt = ago(dice.roll(2, status === 'playing' ? 200 : 2000) * HOUR);
  const released = Date.UTC(Number(game.releaseDate?.slice(0, 4) ?? 0) + 1, 0);
  const end =
    status === 'finished'
      ? Math.max(released + 60 * DAY, ago(dice.roll(90, 2000) * DAY).getTime())
      : statusAt.getTime();
  const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
  return Object.assign(new CollectionEntry(), {
    status,
    statusAt,
    memberId: member.id,
    gameId: game.id,
    createdAt: statusAt,
    minutes: wasPlayed ? dice.roll(4, status === 'finished' ? 180 : 40) * 30 : null,
    startedOn: wasPlayed ? dayOf(end - dice.roll(1, 50) * DAY) : null,
    finishedOn: status === 'finished' ? dayOf(end) : null,
    notes: wasPlayed ? dice.pick(NOTES) : '',
  });
}

function copyFor(
  { id: entryId, memberId: ownerId, gameId }: CollectionEntry,
  termsOf: TermsOf,
  dice: Dice,
): Copy {
  const platforms = termsOf({ id: gameId ?? 0 }, PLATFORM).map(({ name }) => name);
  const platform = dice.pick(platforms.length > 0 ? platforms : ['PC']);
  const details: Partial<Copy> = ['PC', 'Mac'].includes(platform)
    ? { format: 'digital', store: dice.pick(['Steam', 'Steam', 'GOG']) }
    : { condition: dice.pick(['mint', 'good', 'good', 'fair'] as const), note: dice.pick(COPY_NOTES) };
  return Object.assign(new Copy(), { entryId, ownerId, gameId, platform, ...details });
}

async function importSampleList(site: Site, { username: user }: Member): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'guildhall-demo-'));
  const file = join(folder, 'list.csv');
  await writeFile(file, SAMPLE_LIST);
  const task = {
    file,
    options: { ...new CollectionImportOptions(), user },
    isDryRun: false,
    report: new ImportReport(),
  };
  await site
    .get(CollectionImporter)
    .run({ ...task, pause: () => Promise.resolve() })
    .finally(() => rm(folder, { recursive: true }));
}
