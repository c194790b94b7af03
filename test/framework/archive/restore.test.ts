import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '../../../src/framework';
import { writeArchive } from '../../../src/framework/archive';
import { withDatabase } from '../../../src/framework/archive/loader';
import { MysqlReplacement, SqliteReplacement } from '../../../src/framework/archive/replacement';
import { Bucket } from '../../../src/framework/storage/bucket';
import { DiskStorage } from '../../../src/framework/storage/disk-storage';
import { contentOf, repack, rowsIn, unpack, useScratches } from '../../support/archives';
import { useS3Server } from '../../support/s3';
import { isMysql } from '../../support/scratch';
import { Club, NEW, NOTES, OLD } from './club';

const newScratch = useScratches();
const newClub = async (schema = OLD, environment = {}) => new Club(await newScratch(environment), schema);
const ON_SQLITE = { DATABASE_URL: '' };
const Replacement = isMysql ? MysqlReplacement : SqliteReplacement;

let owls: string;
beforeAll(async () => void (owls = await (await (await newClub(OLD, ON_SQLITE)).fill()).backUp()));
afterEach(() => jest.restoreAllMocks());

describe('an archive', () => {
  it('holds plain rows, the uploads and the secret, for its owner alone', async () => {
    const files = await unpack(owls);
    expect(rowsIn(files, 'players')).toEqual([
      { id: 1, teamId: 1, mentorId: 2, isActive: true, joinedAt: '1969-07-20T20:17:40.123Z', notes: NOTES },
      { id: 2, teamId: 1, mentorId: 1, isActive: false, joinedAt: null, notes: '' },
    ]);
    expect(rowsIn(files, 'scores')).toHaveLength(90);
    expect([...files.get('uploads/crests/owls.bin')]).toEqual([0, 255, 13, 10]);
    expect(files.get('secret')).toHaveLength(43);
    expect(statSync(owls).mode & 0o777).toBe(0o600);
  });

  it('from SQLite is the same after a stay in this database, and after the way back', async () => {
    const [here, back] = [await newClub(), await newClub(OLD, ON_SQLITE)];
    await here.restore(owls);
    const again = await here.backUp();
    await back.restore(again);
    expect(await contentOf(again)).toEqual(await contentOf(owls));
    expect(await contentOf(await back.backUp())).toEqual(await contentOf(owls));

    await here.query("INSERT INTO teams (name) VALUES ('New')");
    expect(await here.query("SELECT id FROM teams WHERE name = 'New'")).toEqual([{ id: 3 }]);
    await expect(here.query('UPDATE players SET teamId = 9')).rejects.toThrow(/foreign key/i);
  });

  it('gives back an ancient date, and a fraction that SQLite let into a column of whole numbers', async () => {
    const club = await (await newClub(OLD, ON_SQLITE)).fill();
    await club.query("UPDATE players SET joinedAt = '0013-01-02 03:04:05.000'");
    await club.query('UPDATE scores SET round = round + 0.5');
    const path = await club.backUp();
    await club.restore(path);

    expect(rowsIn(await unpack(path), 'players')[0].joinedAt).toBe('0013-01-02T03:04:05.000Z');
    expect(await club.query('SELECT MIN(round) AS round FROM scores')).toEqual([{ round: 0.5 }]);
    if (isMysql) await expect((await newClub()).restore(path)).rejects.toThrow('which MySQL would round');
  });

  it('is of one moment, holds up no writer, and keeps the uploads of that moment', async () => {
    const club = await (await newClub()).fill();
    const path = join(club.scratch.folder, 'busy.tar.gz');
    await club.open(async (database) => {
      const { storage } = club;
      let listings = 0;
      // The second listing is the first thing that happens after the moment.
      storage.keys = async function* () {
        if (++listings === 2) {
          await database.query('DELETE FROM scores');
          await database.query("UPDATE teams SET name = 'Later'");
          await storage.delete('crests/owls.bin');
        }
        yield* club.storage.keys();
      };
      await writeArchive(path, { config: club.config, database, storage });
    });
    expect(await club.query('SELECT name FROM teams')).toEqual([{ name: 'Later' }]);
    expect({ ...(await contentOf(path)), secret: '' }).toEqual({ ...(await contentOf(owls)), secret: '' });
  });

  it('that cannot be finished leaves no file, and the earlier one alone', async () => {
    const club = await (await newClub()).fill();
    const path = club.scratch.file('earlier', 'site.tar.gz');
    const onProgress = (done) => {
      if (done === 1) throw new Error('Stopped');
    };
    const writing = club.open((database) =>
      writeArchive(path, { config: club.config, database, onProgress }),
    );
    await expect(writing).rejects.toThrow('Stopped');
    expect(readdirSync(club.scratch.folder).sort()).toEqual(['data', 'site.tar.gz']);
    expect(readFileSync(path, 'utf8')).toBe('earlier');
  });

  it('of an older version is migrated, and one of a newer version is refused', async () => {
    const club = await newClub(NEW);
    await club.restore(owls);
    expect(await club.query('SELECT name, motto, captainId FROM teams')).toEqual([
      { name: 'Owls', motto: 'Play on', captainId: 2 },
    ]);
    await expect((await newClub()).restore(await club.backUp())).rejects.toThrow(
      /newer version.*AddMottoes1000000000003/,
    );
  });
});

describe('a restore', () => {
  let club: Club, before;
  const expectUnchanged = async () => expect(await contentOf(await club.backUp())).toEqual(before);
  beforeAll(async () => {
    club = await (await newClub()).fill('Foxes');
    before = await contentOf(await club.backUp());
  });

  it('is refused while the database is open, but may be tried out', async () => {
    await club.open(async () => {
      await expect(club.restore(owls)).rejects.toThrow('The database is in use. Stop the site');
      expect(await club.restore(owls, { isDryRun: true })).toEqual({});
    });
    await expectUnchanged();
  });

  it('that fails among the uploads loses nothing', async () => {
    jest.spyOn(DiskStorage.prototype, 'put').mockRejectedValue(new Error('No space left'));
    await expect(club.restore(owls)).rejects.toThrow(
      'The restore failed: No space left. The site is as it was.',
    );
    await expectUnchanged();
  });

  it('that fails among the tables puts back rows, secret and uploads', async () => {
    if (isMysql) {
      const onProgress = jest.fn((done, total) => {
        // The first round is the rehearsal.
        if (done === total && onProgress.mock.calls.length === 6) throw new Error('Lost');
      });
      await expect(club.restore(owls, { onProgress })).rejects.toThrow('Lost. The site is as it was.');
    } else {
      jest.spyOn(Replacement.prototype, 'carryOut').mockRejectedValue(new Error('Lost'));
      await expect(club.restore(owls)).rejects.toThrow('Lost. The site is as it was.');
    }
    await expectUnchanged();
  });

  it('names a text that is too long for MySQL, before anything changes', async () => {
    const files = await unpack(owls);
    const part = 'tables/teams/000001.ndjson';
    const long = await repack(
      new Map([...files, [part, String(files.get(part)).replace('Owls', '🦉'.repeat(21))]]),
    );
    const outcome = await club
      .restore(club.scratch.file(long), { isDryRun: true })
      .catch(({ message }) => message);
    expect(outcome).toEqual(
      isMysql
        ? `The archive cannot be loaded: name in line 1 of ${part} is longer than the 20 characters that MySQL takes.`
        : {},
    );
  });

  it('that is cut short keeps the site from starting, and says where the former one is', async () => {
    jest.spyOn(Replacement.prototype, 'carryOut').mockRejectedValueOnce(new Error('Killed'));
    jest.spyOn(Replacement.prototype, 'undo').mockRejectedValueOnce(new Error('Killed'));
    await expect(club.restore(owls)).rejects.toThrow('run it again with --force');
    const { message } = await club.open().catch((error) => error);
    await club.restore(/^A restore was cut short.* is in (.+)\.$/.exec(message)[1]);
    await expectUnchanged();
  });

  it('replaces everything, and keeps what was there', async () => {
    const { formerSite } = await club.restore(owls);
    expect(await contentOf(await club.backUp())).toEqual(await contentOf(owls));
    expect(await contentOf(formerSite)).toEqual(before);
    expect(existsSync(club.config.dataPath('restoring'))).toBe(false);
  });

  it('takes old code back from a newer database, and spares the tables of another program', async () => {
    await new Club(club.scratch, NEW).query('INSERT INTO cups (teamId) VALUES (1)');
    const query = (sql) => withDatabase(club.config, {}, (database: Database) => database.query(sql));
    if (isMysql) await query('CREATE TABLE wp_posts AS SELECT 1 AS id');
    const { formerSite } = await club.restore(owls);
    expect(await contentOf(await club.backUp())).toEqual(await contentOf(owls));
    expect(rowsIn(await unpack(formerSite), 'cups')).toEqual([{ id: 1, teamId: 1 }]);
    await expect(query('SELECT * FROM cups')).rejects.toThrow(/no such table|doesn't exist/);
    if (isMysql) expect(await query('SELECT * FROM wp_posts')).toEqual([{ id: 1 }]);
  });

  it('sets a damaged SQLite file aside', async () => {
    const broken = await (await newClub(OLD, ON_SQLITE)).fill('Foxes');
    writeFileSync(broken.config.dataPath('guildhall.sqlite'), 'rubbish '.repeat(1000));
    await expect(broken.open()).rejects.toThrow(/Cannot open the database.*restore a backup/);
    await expect(broken.restore(owls, { mayReplace: () => true })).rejects.toThrow('database is damaged');
    const { formerSite } = await broken.restore(owls);
    expect(readdirSync(formerSite)).toEqual(['guildhall.sqlite', 'secret']);
    expect(await broken.query('SELECT name FROM teams')).toEqual([{ name: 'Owls' }]);
  });
});

describe('with a bucket', () => {
  const s3 = useS3Server();

  it('uploads and secret go there, and come back', async () => {
    const club = await newClub(OLD, { S3_URL: s3.url });
    await club.restore(owls);
    const content = await contentOf(owls);
    expect(await (await new Bucket(s3.url).get('secret')).text()).toBe(content.secret);
    expect(existsSync(club.config.dataPath('uploads'))).toBe(false);
    expect(await contentOf(await club.backUp())).toEqual(content);
  });
});
