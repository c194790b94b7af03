import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, Jobs, Settings } from '../../../src/framework';
import { Archive } from '../../../src/framework/archive';
import { SiteSettings } from '../../../src/framework/settings';
import { examine, faultsIn } from '../../../src/framework/doctor/doctor';
import { BackupSchedule } from '../../../src/modules/archives/forms/archives.form';
import { Backups } from '../../../src/modules/archives/backups/backups.service';
import { travelTo } from '../../support/clock';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
const folder = () => site.server.config.dataPath('backups');
const names = () => (existsSync(folder()) ? readdirSync(folder()).sort() : []);

let admin;
beforeAll(async () => void (admin = await site.signIn('admin')));
beforeEach(() => rmSync(folder(), { recursive: true, force: true }));

it('an admin takes a backup, downloads it with their password, and deletes it', async () => {
  expect((await admin.get('/admin/backups')).text()).toContain('No backups yet');
  await admin.submit('/admin/backups', {}, '#back-up');
  await site.settle();
  const [name] = names();
  expect((await Archive.open(join(folder(), name))).totals.rows).toBeGreaterThan(0);

  const list = await admin.visit('/admin/backups');
  expect(list.texts('tbody .badge')).toEqual(['Taken by an admin']);
  const page = list.attribute('tbody a', 'href');
  expect((await admin.submit(page, { currentPassword: 'a guess' }, '#download')).errors).toEqual({
    currentPassword: 'That is not your password.',
  });
  const download = await admin.submit(page, { currentPassword: PASSWORD }, '#download');
  expect(download.body).toBe(readFileSync(join(folder(), name), 'utf8'));
  expect((await admin.get('/admin/backups/files/..%2Fsecret')).status).toBe(404);

  expect((await admin.follow(admin.submit(page, {}, '#delete'))).flash).toBe('Backup deleted.');
  expect(names()).toEqual([]);
});

it('a backup that fails shows on the page and to the doctor, until one succeeds', async () => {
  writeFileSync(folder(), 'in the way');
  await admin.post('/admin/backups');
  await site.settle();
  expect((await admin.visit('/admin/backups')).text('.notice--alert')).toContain('The last backup failed');
  expect(faultsIn(await examine(site.server.site))).toMatchObject([
    { problem: expect.stringContaining('backup') },
  ]);
  rmSync(folder());
  await admin.post('/admin/backups');
  await site.settle();
  expect((await admin.visit('/admin/backups')).has('.notice--alert')).toBe(false);
});

it('the schedule takes only hours of a day, and keeps at least one', async () => {
  const answer = await admin.submit('/admin/backups', { hour: 24, keep: 0 }, '#schedule');
  expect(answer.errors).toEqual({
    hour: 'Enter a number from 0 to 23.',
    keep: 'Enter a number from 1 to 365.',
  });
});

it('however many look at once, one backup is taken at the local hour, and the set number is kept', async () => {
  await admin.submit('/admin/backups', { frequency: 'daily', hour: 4, keep: 2 }, '#schedule');
  await site.get(Settings).save(SiteSettings, { timeZone: 'Asia/Tokyo' });
  mkdirSync(folder());
  writeFileSync(join(folder(), 'mine.tar.gz'), '');
  const daysKeptAt = async (time) => {
    travelTo(time);
    const queued = jest.spyOn(site.get(Jobs), 'add');
    await Promise.all([1, 2, 3].map(() => site.get(Backups).startIfDue()));
    expect(queued.mock.calls.length).toBeLessThan(2);
    queued.mockRestore();
    await site.settle();
    expect(names()[0]).toBe('mine.tar.gz');
    return names().flatMap((name) => /-(\d\d)T/.exec(name)?.[1] ?? []);
  };
  // 04:00 in Tokyo.
  const monday = Date.parse('2090-01-01T19:00Z');
  expect(await daysKeptAt(monday)).toEqual(['01']);
  expect(await daysKeptAt(monday + DAY - 1)).toEqual(['01']);
  expect(await daysKeptAt(monday + DAY)).toEqual(['01', '02']);
  expect(await daysKeptAt(monday + 4 * DAY)).toEqual(['02', '05']);

  await site.get(Settings).save(BackupSchedule, { frequency: 'weekly' });
  expect(await daysKeptAt(monday + 7 * DAY - 1)).toEqual(['02', '05']);
  expect(await daysKeptAt(monday + 7 * DAY)).toEqual(['05', '08']);
  await site.get(Settings).save(BackupSchedule, { frequency: 'never' });
  expect(await daysKeptAt(monday + 14 * DAY)).toEqual(['05', '08']);
});
