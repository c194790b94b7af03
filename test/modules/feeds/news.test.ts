import { DAY, HOUR, Markup, MINUTE, Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { NewsSource } from '../../../src/modules/feeds/entities/news-source.entity';
import { ItemStore } from '../../../src/modules/feeds/news/polling/item-store.service';
import { Poller } from '../../../src/modules/feeds/news/polling/poller.service';
import { apiFor } from '../../support/api';
import { travel } from '../../support/clock';
import { eventually, runCommand } from '../../support/command';
import { addForum } from '../../support/forum';
import { ALLOWING_LOOPBACK, useLoopbackServer } from '../../support/loopback';
import { opmlOf, rssOf } from '../../support/news';
import { useSite } from '../../support/site';

/** What the other site serves at each path: a text, or a function that answers. */
let served = {};
const other = useLoopbackServer((request, response) => {
  const answer = served[request.url];
  if (typeof answer === 'function') return answer(request, response);
  return response.writeHead(answer ? 200 : 404).end(answer);
});
const site = useSite({ environment: ALLOWING_LOOPBACK });
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});

beforeEach(async () => {
  await sources().deleteAll();
  served = {};
  other.requests.length = 0;
});

const sources = () => site.database.getRepository(NewsSource);
const add = (path: string) => admin.post('/admin/news', { url: other.url + path });
const headlines = async (path = '/news') => (await site.guest.get(path)).texts('.news-item h2');
const asked = () => other.requests.splice(0).map(({ url }) => url);
const titled = (...titles: string[]) => rssOf(titles.map((title) => ({ title, guid: title })));

async function addSource(path: string, feed) {
  served[path] = feed;
  expect((await add(path)).status).toBe(303);
  asked();
  return sources().findOneByOrFail({ url: other.url + path });
}

async function pollAfter(milliseconds: number) {
  travel(milliseconds);
  await Promise.all([site.get(Poller).queueDue(), site.get(Poller).queueDue()]);
  await site.settle();
}

describe('adding a source', () => {
  it('finds the feed of a web page, and shows its news at once', async () => {
    const link = (href) => `<link rel="alternate" type="application/rss+xml" href="${href}">`;
    served = {
      '/': `<!DOCTYPE html><html><head>${link('/gone')}${link('/feed')}`,
      '/feed': titled('First', 'Second'),
    };
    const page = await admin.follow(add('/'));
    expect([page.flash, page.text('tbody a')]).toEqual(['Source added, with 2 items.', 'The Gazette']);
    expect(await headlines()).toEqual(['First', 'Second']);
    expect((await add('/feed')).errors).toEqual({ url: 'This feed is among the sources already.' });
  });

  it('says what is wrong with an address, keeps it, and stores nothing', async () => {
    served = {
      '/page': (_request, response) =>
        response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Hello'),
      '/text': 'Hello',
    };
    for (const [url, why] of [
      [`${other.url}/page`, 'names no feed'],
      [`${other.url}/text`, 'not an RSS, Atom or JSON feed'],
      [`${other.url}/missing`, 'status 404'],
      // The same server, by a name that the site has not been allowed.
      [`${other.url.replace('127.0.0.1', 'localhost')}/private`, 'FETCH_ALLOW_HOSTS'],
      ['javascript:alert(1)', 'Enter a web address'],
    ]) {
      const answer = await admin.post('/admin/news', { url });
      expect([answer.status, answer.errors.url, answer.attribute('[name=url]', 'value')]).toEqual([
        422,
        expect.stringContaining(why),
        url,
      ]);
    }
    expect([asked(), await sources().count()]).toEqual([['/page', '/text', '/missing'], 0]);
  });
});

describe('the news', () => {
  const on = (day: number) => `2024-03-0${day}T12:00:00Z`;

  it('are merged by date and filtered by source, on their page, the home page and in the API', async () => {
    const first = await addSource(
      '/a?key=secret',
      rssOf([
        { title: 'Old', pubDate: on(1) },
        { title: 'New', pubDate: on(3), link: 'https://gazette.example/new', description: 'Words.' },
      ]),
    );
    await addSource('/b', rssOf([{ title: 'Between', pubDate: on(2) }], 'Weekly'));
    const page = await site.guest.get('/news');
    expect(page.texts('.news-item h2')).toEqual(['New', 'Between', 'Old']);
    expect([
      page.texts('.news-item .eyebrow'),
      page.text('.news-item__summary'),
      page.attribute('.news-item h2 a', 'href'),
    ]).toEqual([['The Gazette', 'Weekly', 'The Gazette'], 'Words.', 'https://gazette.example/new']);
    expect(await headlines(page.attribute('.news-sources li:last-child a', 'href'))).toEqual(['Between']);
    expect((await site.guest.get('/news?source=999999')).status).toBe(404);
    expect((await site.guest.get('/')).texts('.news-item h3')).toEqual(['New', 'Between', 'Old']);

    const api = await apiFor(site);
    const [items, listed] = [await api.get(`/news?source=${first.id}`), await api.get('/news/sources')];
    expect([items, listed].map(({ json }) => json.items.map(({ title }) => title))).toEqual([
      ['New', 'Old'],
      ['The Gazette', 'Weekly'],
    ]);
    expect(page.body + items.body + listed.body).not.toContain('secret');
  });

  it('carry no markup or picture of a source, not even into a forum topic', async () => {
    const description = `<![CDATA[<img src="https://spy.example/a.gif"><script>alert(1)</script>![x](/b.gif) @${admin.member.username} &lt;b&gt;hi]]>`;
    await addSource(
      '/a',
      rssOf(
        [{ title: 'Dice &amp; &lt;Player2&gt;', link: 'https://gazette.example/a_(b)', description }],
        '[The] *Gazette*',
      ),
    );
    const page = await site.guest.get('/news');
    expect([
      page.has('main script, main img:not([src^="/"]), main b'),
      page.body.includes('spy.example'),
    ]).toEqual([false, false]);

    const discuss = new URL(page.attribute('.news-item a[href^="/forum"]', 'href'), site.url);
    expect([discuss.pathname, discuss.searchParams.get('title')]).toEqual([
      '/forum/topics/new',
      'Dice & <Player2>',
    ]);
    const { html } = await site.get(Markup).render(discuss.searchParams.get('body'));
    expect(html.trim()).toBe(
      `<p>“![x](/b.gif) @${admin.member.username} &lt;b&gt;hi” (<a href="https://gazette.example/a_(b)" rel="nofollow ugc">[The] *Gazette*</a>)</p>`,
    );
  });

  it('have one topic each, to which Discuss leads whoever may read it', async () => {
    const [open, closed] = [await addForum(site), await addForum(site, { readRole: 'moderator' })];
    const member = await site.signIn('member');
    await addSource('/a', titled('Open', 'Closed'));
    const { $ } = await site.guest.get('/news');
    const links = [...$('.news-item a[href^="/forum"]')].map(({ attribs }) => attribs.href);
    const { location } = await admin.submit(links[0], { forumId: open.id });
    expect((await admin.submit(links[1], { forumId: closed.id })).status).toBe(303);
    expect((await member.get(links[0])).location).toBe(location);
    expect((await member.get(links[1])).form().fields.title).toBe('Closed');
  });

  it('take as many queries for twenty items as for one', async () => {
    const count = async () => (await site.queriesOf(() => admin.get('/news'))).length;
    await addSource('/a', titled('Only'));
    const few = await count();
    await addSource('/b', titled(...'abcdefghijklmnopqrst'));
    expect(await count()).toBe(few);
  });

  it('have ten items for ten with one id, and none twice or blank', async () => {
    const items = Array.from({ length: 10 }, (_, n) => ({ guid: 'same', title: `No. ${n}` }));
    await addSource('/a', rssOf(items.slice(0, 1)));
    served['/a'] = rssOf([...items, items[4], { title: '', link: '' }]);
    await pollAfter(HOUR);
    await pollAfter(HOUR);
    expect((await headlines()).sort()).toEqual(items.map(({ title }) => title));
  });

  it('follow a corrected title, and let no date in the future stay on top', async () => {
    const early = { guid: 'a', title: 'Tpyo', pubDate: '2099-01-01' };
    await addSource('/a', rssOf([early]));
    served['/a'] = rssOf([
      { ...early, title: 'Typo' },
      { guid: 'b', title: 'Later' },
    ]);
    await pollAfter(HOUR);
    expect(await headlines()).toEqual(['Later', 'Typo']);
  });

  it('do not get back what was pruned or removed, even after it left the feed', async () => {
    await addSource('/a', titled('Unwanted', 'Old'));
    await admin.submit((await admin.get('/news')).attribute('.news-item a[href$=delete]', 'href'));
    served['/a'] = titled('Recent');
    await pollAfter(59 * DAY);
    await site.get(ItemStore).prune();
    expect(await headlines()).toEqual(['Recent', 'Old']);
    travel(2 * DAY);
    await site.get(ItemStore).prune();
    served['/a'] = titled('Fresh', 'Recent', 'Unwanted', 'Old');
    await pollAfter(HOUR);
    expect(await headlines()).toEqual(['Fresh', 'Recent']);
  });

  it('do not get an entry twice when its feed gives it a new id', async () => {
    const entry = { title: 'Deals', link: 'https://gazette.example/deals', pubDate: '2024-03-05T10:00:00Z' };
    await addSource('/a', rssOf([{ ...entry, guid: 'old-1' }]));
    served['/a'] = rssOf([{ ...entry, guid: 'new-1' }]);
    await pollAfter(HOUR);
    expect(await headlines()).toEqual(['Deals']);
    served['/a'] = rssOf([{ ...entry, guid: 'new-2', pubDate: '2024-03-06T10:00:00Z' }]);
    await pollAfter(HOUR);
    expect(await headlines()).toEqual(['Deals', 'Deals']);
  });
});

describe('polling', () => {
  it('asks once when it is due, with both validators, and leaves pages cached if nothing is new', async () => {
    const headers = { etag: '"v1"', 'last-modified': 'Tue, 05 Mar 2024 14:30:00 GMT' };
    await addSource('/a', (request, response) =>
      response.writeHead(request.headers['if-none-match'] ? 304 : 200, headers).end(titled('One')),
    );
    await headlines();
    await pollAfter(29 * MINUTE);
    expect(asked()).toEqual([]);
    await pollAfter(2 * MINUTE);
    expect(other.requests.map((request) => request.headers)).toMatchObject([
      { 'if-none-match': '"v1"', 'if-modified-since': headers['last-modified'] },
    ]);
    expect((await site.guest.get('/news')).headers['x-cache']).toBe('hit');
    expect((await admin.get('/admin/news')).text('tbody .badge')).toBe('Working');
  });

  it('backs off from a source that fails, shows why, and recovers', async () => {
    await addSource('/a', titled('One'));
    served['/a'] = (_request, response) => response.writeHead(500).end();
    const tries = [];
    for (const minutes of [31, 59, 2, 119, 2]) {
      await pollAfter(minutes * MINUTE);
      tries.push(asked().length);
    }
    expect(tries).toEqual([1, 0, 1, 0, 1]);
    expect((await admin.get('/admin/news')).text('tbody')).toMatch(/status 500.*failed 3 times.*Failing/);
    expect((await admin.get('/admin')).text()).toContain('Sources that fail');

    served['/a'] = titled('Two', 'One');
    const page = await admin.follow(admin.submit('/admin/news', {}, 'tbody form'));
    expect([page.flash, page.text('tbody .badge')]).toEqual(['The Gazette has 1 new item.', 'Working']);
  });

  it('waits for Retry-After, even when an admin asks', async () => {
    const { id } = await addSource('/a', titled('One'));
    served['/a'] = (_request, response) => response.writeHead(429, { 'retry-after': 5 * 3600 }).end();
    await pollAfter(HOUR);
    await pollAfter(4 * HOUR);
    expect((await admin.follow(admin.post(`/admin/news/${id}/refresh`))).flash).toContain(
      'asked for a pause',
    );
    expect(asked()).toEqual(['/a']);
    await pollAfter(HOUR + MINUTE);
    expect(asked()).toEqual(['/a']);
  });

  it('does not let a source that hangs delay another', async () => {
    await addSource('/slow', titled('One'));
    await addSource('/quick', titled('Two'));
    const hanging = new Promise((resolve) => (served['/slow'] = (_request, response) => resolve(response)));
    served['/quick'] = titled('Three', 'Two');
    const round = pollAfter(HOUR);
    const response = await hanging;
    await eventually(async () => (await headlines()).includes('Three'));
    response.destroy();
    await round;
    expect((await admin.get('/admin/news')).texts('tbody .badge')).toEqual(['Failing', 'Working']);
  });

  it('leaves out a paused source, and all of them while the module is off', async () => {
    const { id } = await addSource('/paused', titled('One'));
    await addSource('/active', titled('Two'));
    await admin.submit(`/admin/news/${id}/edit`, { isPaused: '1' });
    const modules = site.get(Features).all.map(({ name }) => name);
    await site.get(Settings).turnOnOnly(modules.filter((name) => name !== 'news'));
    await pollAfter(HOUR);
    expect([asked(), (await site.guest.get('/news')).status]).toEqual([[], 404]);
    await site.get(Settings).turnOnOnly(modules);
    await pollAfter(HOUR);
    expect(asked()).toEqual(['/active']);
    await admin.submit(`/admin/news/${id}/delete`);
    expect(await headlines()).toEqual(['Two']);
  });

  it('is done by feeds:refresh too, which names a source that fails', async () => {
    await addSource('/a', titled('One'));
    await addSource('/b', rssOf([], 'Broken'));
    served = { '/a': titled('Two', 'One') };
    expect(await runCommand(site.scratch, ['feeds:refresh'], { environment: ALLOWING_LOOPBACK })).toEqual({
      code: 0,
      stdout: 'Broken: The server answered with the status 404.\nSources: 2. New items: 1. Problems: 1.\n',
      stderr: '',
    });
  });
});

describe('editing a source', () => {
  const moveTo = ({ id }, path: string) =>
    admin.follow(admin.submit(`/admin/news/${id}/edit`, { url: other.url + path }));

  it('to another feed’s address leaves nothing of the old feed', async () => {
    const source = await addSource('/a', rssOf(['1', '2'].map((guid) => ({ guid, title: `Old ${guid}` }))));
    served['/b'] = rssOf([{ guid: '1', title: 'New' }]).replace(/<link>.*<.link>/, '');
    expect((await moveTo(source, '/b')).flash).toContain('items of the former feed are gone');
    expect([await headlines(), (await sources().findOneBy({ id: source.id })).siteUrl]).toEqual([
      ['New'],
      null,
    ]);
    expect((await moveTo(source, '/missing')).text('tbody')).toContain('status 404');
    expect(await headlines()).toEqual([]);
  });

  it('to a new address of the same feed keeps its items, and brings back none that was removed', async () => {
    const source = await addSource('/a', titled('Unwanted', 'Kept', 'Older'));
    await admin.submit((await admin.get('/news')).attribute('.news-item a[href$=delete]', 'href'));
    served['/a?key=new'] = titled('Fresh', 'Unwanted', 'Kept');
    expect((await moveTo(source, '/a?key=new')).flash).toBe('Source saved.');
    expect(await headlines()).toEqual(['Fresh', 'Kept', 'Older']);
  });

  it('in an older form does not undo a newer change unasked', async () => {
    const { id } = await addSource('/a', titled('One'));
    const older = await admin.get(`/admin/news/${id}/edit`);
    await admin.submit(`/admin/news/${id}/edit`, { isPaused: '1' });
    await admin.submit(older, { title: 'Renamed' });
    expect(await sources().findOneBy({ id })).toMatchObject({ title: 'Renamed', isPaused: true });
    const refused = await admin.submit(older, { title: 'Again' });
    expect([refused.status, refused.attribute('[name=title]', 'value')]).toEqual([409, 'Again']);
  });
});

describe('OPML', () => {
  const preview = (content) => admin.upload('/admin/imports/opml/new', { name: 'feeds.opml', content });
  async function importOpml(content) {
    const { location } = await preview(content);
    await admin.submit(location);
    await site.settle();
    return admin.get(location);
  }
  const counts = (report) => report.texts('.figures dd').map(Number).slice(0, 5);

  it('adds each feed once, accounts for the rest, and comes out again', async () => {
    const outline = (text, url) => `<outline text="${text}" xmlUrl="${url}"/>`;
    const opml = opmlOf(
      `<outline text="Games">${outline('Mine & yours', `${other.url}/old`)}</outline>${outline('Again', `${other.url}/old`)}${outline('Odd', 'ftp://gazette.example/')}`,
    );
    expect([counts(await admin.follow(preview(opml))), await sources().count()]).toEqual([
      [3, 1, 0, 1, 1],
      0,
    ]);
    const report = await importOpml(opml);
    expect([counts(report), report.text('#problems'), asked()]).toEqual([
      [3, 1, 0, 1, 1],
      expect.stringContaining('“Odd” has no http'),
      [],
    ]);

    served = {
      '/old': (_request, response) => response.writeHead(301, { location: '/new' }).end(),
      '/new': titled('One'),
    };
    await pollAfter(MINUTE);
    const { body } = await admin.get('/admin/news/sources.opml');
    expect(body).toContain(
      `<outline text="Games">\n      <outline type="rss" text="Mine &amp; yours" title="Mine &amp; yours" xmlUrl="${other.url}/new" htmlUrl="https://gazette.example/"/>`,
    );
    expect([counts(await importOpml(opml)), counts(await importOpml(body))]).toEqual([
      [3, 0, 0, 2, 1],
      [1, 0, 0, 1, 0],
    ]);
  });

  it('lets a source without a title take its feed’s, unless it has been named meanwhile', async () => {
    const names = { '/a': '', '/b': `${other.url}/b`, '/c': '', '/d': new URL(other.url).host };
    const outlines = Object.entries(names).map(([path, text]) => {
      served[path] = rssOf([], `Feed ${path}`);
      return `<outline text="${text}" xmlUrl="${other.url}${path}"/>`;
    });
    await admin.submit(
      (
        await admin.upload(
          '/admin/imports/opml/new',
          { name: 'a.opml', content: opmlOf(outlines.join('')) },
          { paused: '1' },
        )
      ).location,
    );
    await site.settle();
    const all = () => sources().find({ order: { id: 'ASC' } });
    await admin.submit(`/admin/news/${(await all())[2].id}/edit`, { title: 'Named' });
    await sources().updateAll({ isPaused: false });
    await pollAfter(MINUTE);
    served['/a'] = rssOf([], 'Changed');
    await pollAfter(HOUR);
    expect((await all()).map(({ title }) => title)).toEqual(['Feed /a', 'Feed /b', 'Named', names['/d']]);
  });

  it('refuses another kind of file', async () => {
    expect((await preview(titled('One'))).errors.file).toContain('not an OPML file');
  });
});
