import { setTimeout as sleep } from 'node:timers/promises';
import { fromNow, MINUTE } from '../../src/framework';
import { formatLocalTime } from '../../src/framework/time';
import { eventually } from '../support/command';
import { png } from '../support/images';
import { titlesAt, writePost } from '../support/posts';
import { useS3Server } from '../support/s3';
import { useSmtpServer } from '../support/smtp';
import { useMariadb, useRedis } from './servers';
import { SiteProcess } from './site-process';

const [mariadb, redis, s3, smtp] = [useMariadb(), useRedis(), useS3Server(), useSmtpServer()];
let one: SiteProcess, other: SiteProcess, here, there;

// Each has a DATA_DIR of its own, and both start at once on an empty database.
beforeAll(async () => {
  const shared = {
    DATABASE_URL: await mariadb.newDatabase('machines'),
    REDIS_URL: `redis://127.0.0.1:${redis.port}`,
    S3_URL: s3.url,
    SMTP_URL: smtp.url,
  };
  [one, other] = [new SiteProcess(shared), new SiteProcess(shared)];
  await Promise.all([one.start(), other.start()]);
  await one.createAccount('keeper', 'admin');
  await other.createAccount('reader', 'member');
  here = await one.signIn('keeper');
  there = other.visitor(here);
});
afterAll(() => Promise.all([one.remove(), other.remove()]));

/** The other process has the list cached, and may take two seconds to learn of the write. */
async function expectWriteToShow() {
  const guest = other.visitor();
  await eventually(async () => (await guest.get('/blog')).headers['x-cache']);
  const { title } = await writePost(here);
  await sleep(2000);
  expect(await titlesAt(guest, '/blog')).toContain(title);
}

it('knows a sign-in and a sign-out from the other process', async () => {
  const member = await one.signIn('reader');
  const elsewhere = other.visitor(member);
  expect((await elsewhere.get('/account/profile')).status).toBe(200);
  await member.post('/logout');
  await sleep(2000);
  expect((await elsewhere.get('/account/profile')).location).toMatch(/^\/login/);
});

it('shows a write from the other process', expectWriteToShow);

it('serves an upload from the other process', async () => {
  const page = await here.follow(here.upload('/account/images', await png(), { alt: 'A test' }));
  const { status, headers } = await there.get(page.attribute('main img', 'src'));
  expect([status, headers['content-type']]).toEqual([200, 'image/webp']);
});

it('writes once for a double click that reaches both', async () => {
  const form = await here.visit('/blog/new');
  const answers = await Promise.all(
    [here, there].map((each) => each.submit(form, { title: 'Twice', body: 'Words.' })),
  );
  expect(answers[1].location).toBe(answers[0].location);
  expect(await one.rows("SELECT id FROM posts WHERE title = 'Twice'")).toHaveLength(1);
});

async function failedSignIns(visitors) {
  const statuses = [];
  for (const visitor of visitors)
    statuses.push((await visitor.post('/login', { username: 'nobody', password: 'wrong' })).status);
  return statuses;
}

it('counts failed sign-ins across both', async () => {
  const first = one.visitor();
  const second = other.visitor(first);
  expect(await failedSignIns([first, second, first, second, first, second])).toEqual([
    422, 422, 422, 422, 422, 429,
  ]);
});

it('publishes a scheduled post once, with one mail for a mention in it', async () => {
  const publishAt = formatLocalTime(fromNow(1.1 * MINUTE), 'UTC');
  await writePost(here, { title: 'Scheduled', body: 'For @reader', publishAt });
  expect(await titlesAt(other.visitor(), '/blog')).not.toContain('Scheduled');
  await sleep(Date.parse(`${publishAt}Z`) - Date.now());
  await eventually(
    async () =>
      smtp.messages.length &&
      (await one.rows('SELECT id FROM jobs WHERE runAt < UTC_TIMESTAMP() + INTERVAL 2 MINUTE')).length === 0,
  );
  await sleep(2000);
  for (const site of [one, other])
    expect((await titlesAt(site.visitor(), '/blog')).filter((title) => title === 'Scheduled')).toHaveLength(
      1,
    );
  expect(smtp.messages.map(({ to }) => to.text)).toEqual(['reader@example.org']);
});

it('stays right while Redis is down, and uses it again afterwards', async () => {
  await redis.stop('SIGKILL');
  await expectWriteToShow();
  expect(await failedSignIns(Array(6).fill(one.visitor()))).toEqual([422, 422, 422, 422, 422, 429]);
  expect((await there.get('/health/ready')).json).toMatchObject({ status: 'ok', redis: 'down' });
  await redis.start();
  await eventually(async () => (await there.get('/health/ready')).json.redis === 'ok');
});

it('is not ready without its bucket, and still serves pages', async () => {
  await s3.stop();
  expect([(await there.get('/health/ready')).status, (await there.get('/blog')).status]).toEqual([503, 200]);
  await s3.start();
  expect((await there.get('/health/ready')).status).toBe(200);
});

it('takes over the job of a process that died', async () => {
  await other.serving.stop();
  Object.assign(smtp, { messages: [], isStalling: true });
  await one.visitor().submit('/password/forgot', { email: 'reader@example.org' });
  await eventually(
    async () => (await one.rows("SELECT id FROM jobs WHERE name = 'mail.deliver' AND attempts = 1")).length,
  );
  await one.kill();
  smtp.isStalling = false;
  await other.start();
  expect(smtp.messages).toEqual([]);
  // A claim lasts a minute.
  await sleep(45_000);
  await eventually(() => smtp.messages.length);
  expect(smtp.messages.map(({ to }) => to.text)).toEqual(['reader@example.org']);
  await other.expectHealthy();
});
