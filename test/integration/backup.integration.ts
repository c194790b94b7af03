import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { eventually, runCommand, startServing } from '../support/command';
import { bytesAt, uploadImage } from '../support/images';
import { titlesAt, writePost } from '../support/posts';
import { useS3Server } from '../support/s3';
import { type Scratch, useScratch } from '../support/scratch';
import { PASSWORD } from '../support/site';
import { Visitor } from '../support/visitor';

const { TEST_DATABASE_URL, TEST_REDIS_URL } = process.env;
if (!TEST_DATABASE_URL || !TEST_REDIS_URL)
  throw new Error('Set TEST_DATABASE_URL and TEST_REDIS_URL to servers that the tests may write to');

const TITLE = 'Ünïcödé 🎲 night';
const [original, copy] = [useScratch(), useScratch()];
const buckets = [useS3Server(), useS3Server()];
const servers = [];
let archive, post, image, picture, token, site, keeper;

async function run(scratch: Scratch, words: string[], input = '') {
  const { code, stdout, stderr } = await runCommand(scratch, words, { input });
  if (code !== 0) throw new Error(`guildhall ${words[0]} gave ${code}: ${stdout}${stderr}`);
  return stdout;
}

async function serve(scratch: Scratch) {
  servers.push(await startServing(scratch, ['serve']));
  return servers.at(-1);
}

async function signIn({ url }) {
  const visitor = new Visitor(url);
  await visitor.follow(visitor.post('/login', { username: 'keeper', password: PASSWORD }));
  return visitor;
}

const addressOf = ({ port }) => `http://127.0.0.1:${port}/hall`;

/** Reads the bucket past the site. */
async function keysIn(bucket) {
  const listing = await (await fetch(addressOf(bucket))).text();
  return [...listing.matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key]) => key);
}

async function expectSiteAsBackedUp(served) {
  const guest = new Visitor(served.url);
  expect((await guest.get('/health/ready')).json).toMatchObject({ status: 'ok', redis: 'ok' });
  const titles = await titlesAt(guest, '/blog');
  expect([titles.includes(TITLE), titles.includes('Too late')]).toEqual([true, false]);
  expect((await guest.visit(post.path)).has(`main img[src*="${image.token}"]`)).toBe(true);
  expect(await bytesAt(guest, image.path)).toEqual(picture);
  expect((await guest.visit('/search?q=lanternfish')).text()).toContain(TITLE);
  expect((await guest.get('/api/v1/me', { authorization: `Bearer ${token}` })).json.username).toBe('keeper');

  const oldBrowser = new Visitor(served.url);
  for (const [name, value] of keeper.cookies) oldBrowser.cookies.set(name, value);
  expect((await oldBrowser.get('/account/profile')).location).toMatch(/^\/login/);
  const author = await signIn(served);
  expect((await writePost(author)).id).toBeGreaterThan(post.id);
  expect((await author.get((await uploadImage(author)).path)).status).toBe(200);
}

beforeAll(async () => {
  for (const [index, { environment }] of [original, copy].entries())
    Object.assign(environment, { REDIS_URL: TEST_REDIS_URL, S3_URL: buckets[index].url });
  await run(
    original,
    ['user:create', 'keeper', '--email', 'keeper@example.org', '--role', 'admin'],
    PASSWORD,
  );
  site = await serve(original);
  keeper = await signIn(site);
  const tokens = await keeper.follow(keeper.submit('/account/tokens', { name: 'Tests' }, '#token-form'));
  [token] = /guildhall_\w+/.exec(tokens.flash);
  image = await uploadImage(keeper);
  post = await writePost(keeper, { title: TITLE, body: `A lanternfish. ${image.markdown}` });
  picture = await bytesAt(keeper, image.path);
  archive = join(original.folder, 'site.tar.gz');
  await run(original, ['backup', archive]);
  await writePost(keeper, { title: 'Too late' });
});
afterEach(() => Promise.all(servers.filter((each) => each !== site).map((each) => each.stop())));
afterAll(() => site?.stop());

it('keeps the uploads in the bucket, and uses Redis', async () => {
  expect(await keysIn(buckets[0])).toContainEqual(expect.stringContaining(image.token));
  expect(existsSync(join(original.environment.DATA_DIR, 'uploads'))).toBe(false);
  const redis = new Redis(TEST_REDIS_URL);
  await eventually(async () => (await redis.pubsub('CHANNELS', 'guildhall:*')).length).finally(() =>
    redis.disconnect(),
  );
});

it('refuses to restore under a site that is running', async () => {
  expect((await runCommand(original, ['restore', archive, '--force'])).code).toBe(1);
  expect(await titlesAt(new Visitor(site.url), '/blog')).toContain('Too late');
});

it('restores the backup of a running site into a new database and bucket', async () => {
  await run(copy, ['restore', archive]);
  expect(await keysIn(buckets[1])).toEqual(await keysIn(buckets[0]));
  await expectSiteAsBackedUp(await serve(copy));
  await run(copy, ['doctor']);
});

it('brings the same site back after it has lost its bucket and its folder, whatever Redis remembers', async () => {
  await site.stop();
  for (const key of await keysIn(buckets[0]))
    await fetch(`${addressOf(buckets[0])}/${key}`, { method: 'DELETE' });
  expect(await keysIn(buckets[0])).toEqual([]);
  rmSync(original.environment.DATA_DIR, { recursive: true });
  await run(original, ['restore', archive, '--force']);
  await expectSiteAsBackedUp(await serve(original));
});
