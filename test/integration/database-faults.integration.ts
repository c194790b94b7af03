import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createScratch } from '../support/scratch';
import { TestSite } from '../support/site';

/** Stands between the site and MySQL, as a network does. */
const network = { isSilent: false, isDown: false, atCommit: undefined, links: new Set() };

const relay = createServer((site) => {
  if (network.isDown) return site.destroy();
  const { hostname, port } = new URL(process.env.TEST_DATABASE_URL);
  const server = connect(Number(port || 3306), hostname);
  const link = { isDead: false, hasPost: false, cut: () => [site, server].forEach((end) => end.destroy()) };
  network.links.add(link);
  for (const end of [site, server]) end.on('error', link.cut).on('close', link.cut);
  let afterAnswer;
  site.on('data', (bytes) => {
    if (link.isDead || network.isSilent) return void (link.isDead = true);
    link.hasPost ||= bytes.includes('INSERT INTO `posts`');
    const fault = link.hasPost && bytes.toString().endsWith('COMMIT') && network.atCommit;
    if (fault) [network.atCommit, network.isDown] = [undefined, fault.staysDown];
    const cutAll = () => network.links.forEach((each) => (each === link || fault.staysDown) && each.cut());
    if (fault && !fault.arrives) return cutAll();
    if (fault) afterAnswer = cutAll;
    server.write(bytes);
  });
  server.on('data', (bytes) => (afterAnswer ? afterAnswer() : network.isSilent || site.write(bytes)));
});

const site = new TestSite();
const postsTitled = async (title) =>
  (await site.database.query('SELECT id FROM posts WHERE title = ?', [title])).length;

beforeAll(async () => {
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const scratch = await createScratch({ mayBeMigrated: true });
  const url = Object.assign(new URL(scratch.environment.DATABASE_URL), {
    host: `127.0.0.1:${relay.address().port}`,
  });
  await site.start(scratch, { environment: { DATABASE_URL: url.href } });
  await scratch.noteMigrated();
});

afterAll(async () => {
  await site.server.stop();
  await site.scratch.remove();
  relay.close();
  network.links.forEach((link) => link.cut());
});

describe('a commit whose answer is lost', () => {
  async function publish(title, fault) {
    const author = await site.signIn('author');
    const page = await author.visit('/blog/new');
    const send = () => author.submit(page, { title, body: 'Once is enough.', status: 'published' });
    network.atCommit = fault;
    const answer = await send();
    expect(network.atCommit).toBeUndefined();
    network.isDown = false;
    return { author, answer, reload: send };
  }

  it('counts as done where the database can say that it is', async () => {
    const { answer } = await publish('Found', { arrives: true });
    expect([answer.status, await postsTitled('Found')]).toEqual([303, 1]);
  });

  it('is not repeated by "Send it again" or a reload, where the database was away', async () => {
    const { author, answer, reload } = await publish('Doubtful', { arrives: true, staysDown: true });
    expect(answer.status).toBe(503);
    for (const again of [await author.submit(answer), await reload()]) {
      expect([again.status, again.form().fields.body]).toEqual([409, 'Once is enough.']);
      expect(again.text()).toContain('saved the first time');
    }
    expect(await postsTitled('Doubtful')).toBe(1);
  });

  it.each([true, false])(
    'is done by "Send it again" where it never arrived (away: %s)',
    async (staysDown) => {
      const { author, answer } = await publish(`Lost ${staysDown}`, { arrives: false, staysDown });
      expect([answer.status, await postsTitled(`Lost ${staysDown}`)]).toEqual([503, 0]);
      expect([(await author.submit(answer)).status, await postsTitled(`Lost ${staysDown}`)]).toEqual([
        303, 1,
      ]);
    },
  );
});

it('answers 503 while the database is silent, keeps a form, and gives up the dead connections', async () => {
  const author = await site.signIn('author');
  const page = await author.visit('/blog/new');
  await Promise.all(Array.from({ length: 10 }, () => site.database.query('SELECT SLEEP(0.05)')));
  const { patience } = site.database;
  site.database.patience = 500;
  network.isSilent = true;
  network.links.forEach((link) => (link.isDead = true));
  const [health, search, sent] = await Promise.all([
    site.guest.get('/health'),
    site.guest.get('/search?q=anything'),
    author.submit(page, { title: 'Patient', body: 'Still here.' }),
  ]);
  expect([health.status, search.status, sent.status]).toEqual([503, 503, 503]);
  expect(sent.form().fields.body).toBe('Still here.');

  network.isSilent = false;
  site.database.patience = patience;
  const answers = await Promise.all([site.guest.get('/health'), author.submit(sent)]);
  expect([...answers.map(({ status }) => status), await postsTitled('Patient')]).toEqual([200, 303, 1]);
});
