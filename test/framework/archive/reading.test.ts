import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Archive } from '../../../src/framework/archive';
import { OperatorError } from '../../../src/framework/config';
import { pack, repack, unpack, useScratches } from '../../support/archives';
import { Club } from './club';

const PLAYERS = 'tables/players/000001.ndjson';
const TEAMS = 'tables/teams/000001.ndjson';

const newScratch = useScratches();
let club: Club, bytes: Buffer, files: Map<string, Buffer>, fingerprint: string;

beforeAll(async () => {
  club = await new Club(await newScratch({ DATABASE_URL: '' })).fill();
  await club.query("UPDATE players SET notes = 'Short'");
  const path = await club.backUp();
  [bytes, files, { fingerprint }] = [readFileSync(path), await unpack(path), await Archive.open(path)];
});

const open = (content: Buffer | string) => Archive.open(club.scratch.file(content, 'given'));
const tryOut = (content: Buffer) => club.restore(club.scratch.file(content, 'given'), { isDryRun: true });
const changed = (name: string, from: string | RegExp, to: string) =>
  new Map([...files, [name, String(files.get(name)).replace(from, to)]]);
const without = (name: string) => new Map([...files].filter(([each]) => each !== name));

/** Only a message for the owner counts as a refusal. */
const outcomeOf = (attempt: Promise<unknown>) =>
  attempt.catch((error) => {
    if (!(error instanceof OperatorError)) throw error;
    return 'refused';
  });

it('an archive may have been unzipped by a browser, or unpacked and packed again on a Mac', async () => {
  const again = new Map([...files].reverse().map(([name, content]) => [`./${name}`, content]));
  again.set('./uploads/.DS_Store', Buffer.from('x')).set('./._secret', Buffer.from('x'));
  for (const content of [gunzipSync(bytes), await pack(again)]) {
    expect((await open(content)).fingerprint).toBe(fingerprint);
    expect(await tryOut(content)).toEqual({});
  }
});

it.each([
  ['an empty file', () => '', 'is not an archive'],
  ['a spreadsheet', () => 'title\nZork\n', 'is not an archive'],
  ['another tar', () => pack(new Map([['notes.txt', 'x']])), 'is not an archive'],
  ['a zipped dump', () => gzipSync('INSERT INTO x VALUES (1);\n'.repeat(100)), 'cannot be unpacked'],
  ['half a file', () => bytes.subarray(0, bytes.length / 2), 'it is cut short'],
  ['a file without its last bytes', () => bytes.subarray(0, -4), 'it is cut short'],
  ['a changed row', () => pack(changed(TEAMS, 'Owls', 'Bats')), `${TEAMS} does not match its checksum`],
  ['a lost upload', () => pack(without('uploads/crests/owls.bin')), 'uploads/crests/owls.bin is missing'],
  ['an added upload', () => pack(new Map([...files, ['uploads/x', 'x']])), 'uploads/x has no checksum'],
  ['lost checksums', () => pack(without('SHA256SUMS')), 'SHA256SUMS is missing'],
  ['a later format', () => pack(changed('guildhall.json', /n": 1/, 'n": 2')), 'from a newer version'],
  ['a way out of the folder', () => repack(new Map([...files, ['uploads/../x', 'x']])), 'can be called ../x'],
  ['a short secret', () => repack(changed('secret', /.*/, 'x')), 'its secret is too short'],
  ['a lost row', () => repack(changed(PLAYERS, /.*\n/, '')), 'players has 1 rows, and should have 2'],
  ['a row twice', () => repack(changed(TEAMS, /.*\n/, '$&$&')), 'breaks a rule of its table'],
  ['a broken line', () => repack(changed(PLAYERS, /}\n$/, '')), `line 2 of ${PLAYERS} is not a row`],
  ['a day that never was', () => repack(changed(PLAYERS, '07-20', '02-30')), 'is not of the type time'],
  ['a strange column', () => repack(changed(TEAMS, '{', '{"x":1,')), 'has a column that'],
  ['a missing parent', () => repack(changed(TEAMS, ':2', ':7')), 'teams refers to a missing one of players'],
])('%s is refused with the cause', async (_name, make, message) => {
  await expect(tryOut(await make())).rejects.toThrow(message);
});

it('an archive that is swapped after it was checked is refused', async () => {
  const archive = await open(bytes);
  club.scratch.file(await pack(changed(TEAMS, 'Owls', 'Bats')), 'given');
  await expect(archive.readParts(async () => undefined)).rejects.toThrow('does not match its checksum');
});

it('changed bytes give the same content or a refusal', async () => {
  const tar = gunzipSync(bytes);
  const mutation = fc.tuple(
    fc.constantFrom(bytes, tar),
    fc.nat(),
    fc.uint8Array({ maxLength: 4 }),
    fc.nat(600),
  );
  await fc.assert(
    fc.asyncProperty(mutation, async ([whole, place, added, lost]) => {
      const at = place % whole.length;
      const end = at + (lost % 2 ? added.length : lost);
      const mutant = Buffer.concat([whole.subarray(0, at), added, whole.subarray(end)]);
      const outcome = await outcomeOf(open(mutant).then((archive) => archive.fingerprint));
      expect([fingerprint, 'refused']).toContain(outcome);
    }),
    { seed: 7, numRuns: 200 },
  );
});

it('any value in any place, under right checksums, is loaded or refused', async () => {
  const places = ['guildhall.json', 'contents.json', PLAYERS, TEAMS].flatMap((name) =>
    [...String(files.get(name)).matchAll(/"[^"]*"|\d+|true|false|null/g)].map((match) => ({ name, match })),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...places), fc.json({ maxDepth: 1 }), async ({ name, match }, json) => {
      const text =
        match.input.slice(0, match.index) + json + match.input.slice(match.index + match[0].length);
      const outcome = await outcomeOf(tryOut(await repack(new Map([...files, [name, text]]))));
      expect([{}, 'refused']).toContainEqual(outcome);
    }),
    { seed: 7, numRuns: 40 },
  );
});
