import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { UnreadableFile } from '../../../src/framework/tabular';
import { BlogPost } from '../../../src/modules/blog';
import { png } from '../../support/images';
import { ALLOWING_LOOPBACK, useLoopbackServer } from '../../support/loopback';
import {
  author,
  comment,
  disqusExport,
  disqusPost,
  ghostExport,
  item,
  moveIn,
  thread,
  wxr,
} from '../../support/moving-in';
import { useSite } from '../../support/site';

const site = useSite({ environment: ALLOWING_LOOPBACK });
const oldSite = useLoopbackServer();
const postTitled = (title: string) =>
  site.database.getRepository(BlogPost).findOneOrFail({
    where: { title },
    select: { id: true, body: true, html: true, cover: true, status: true },
  });

const lexical = (...children) => JSON.stringify({ root: { type: 'root', children } });
const GHOST = ghostExport({
  posts: [
    {
      id: 'a',
      uuid: 'a',
      title: 'Cards',
      slug: 'cards',
      status: 'published',
      published_at: '2020-05-01T10:00:00.000Z',
      html: '<figure class="kg-card kg-bookmark-card"><a href="__GHOST_URL__/about/"><div class="kg-bookmark-title">About</div><div class="kg-bookmark-description">Us</div><img src="/icon.png"></a></figure>',
    },
    { id: 'b', uuid: 'b', title: 'About', slug: 'about', status: 'published', page: 1, html: '<p>Us</p>' },
    {
      id: 'c',
      uuid: 'c',
      title: 'Paid',
      slug: 'paid',
      status: 'published',
      visibility: 'paid',
      html: '<p>Secret</p>',
    },
    {
      id: 'd',
      uuid: 'd',
      title: 'Lexical',
      slug: 'lexical',
      status: 'draft',
      author_id: '1',
      lexical: lexical(
        { type: 'paragraph', children: [{ type: 'text', text: 'Bold', format: 1 }] },
        { type: 'codeblock', code: 'a < b' },
      ),
    },
    {
      id: 'e',
      uuid: 'e',
      title: 'Mobiledoc',
      slug: 'mobiledoc',
      status: 'draft',
      mobiledoc: JSON.stringify({
        markups: [['a', ['href', '/x']]],
        cards: [['card-markdown', { markdown: '# Old' }]],
        sections: [
          [10, 0],
          [3, 'ul', [[[0, [0], 1, 'Link']]]],
        ],
      }),
    },
  ],
  posts_authors: [{ post_id: 'a', author_id: '1', sort_order: 0 }],
  posts_tags: [
    { post_id: 'a', tag_id: 't' },
    { post_id: 'a', tag_id: 'u' },
  ],
  tags: [
    { id: 't', name: 'Retro', slug: 'retro' },
    { id: 'u', name: '#internal', slug: 'hash-internal' },
  ],
  users: [{ id: '1', name: 'Gus Host', slug: 'gus', email: 'gus@example.org', password: '$2a$10$hash' }],
  settings: [{ key: 'permalinks', value: '/:year/:month/:slug/' }],
});
const DISQUS = disqusExport(
  disqusPost(3, 1, '<p>Answer</p>', { parent: 2 }),
  disqusPost(2, 1, 'Gone', { isDeleted: true }),
  disqusPost(4, 1, 'Pills', { isSpam: true }),
  disqusPost(5, 1, 'Copied', { name: 'Visitor', createdAt: '2013-01-06T10:00:00Z' }),
  disqusPost(6, 2, 'Elsewhere'),
  disqusPost(7, 9, 'Orphan'),
  thread(1, 'http://www.talk.example/2013/talk/?utm_source=feed'),
  thread(2, 'http://talk.example/unknown/'),
);
const WORDPRESS = wxr(
  'talk.example',
  author('tess'),
  item(1, {
    title: 'Café “talk”',
    by: 'tess',
    link: 'https://talk.example/2013/talk/',
    text: '[caption]<img src="a.png"> b[/caption]\n\n[gallery]',
    more: comment(1, 'Copied'),
  }),
  item(2, { post_type: 'forum' }),
  item(3, { post_type: 'topic', post_parent: 2 }),
  item(4, { post_type: 'reply', post_parent: 3 }),
  item(5, {
    post_type: 'attachment',
    post_parent: 1,
    attachment_url: 'https://talk.example/wp-content/uploads/a.png',
  }),
);

it('imports Ghost’s posts, pages, tags and authors, from HTML or from either editor’s document', async () => {
  expect(await moveIn(site, 'ghost', GHOST)).toMatchObject({ read: 8, created: 7, skipped: 1 });
  const page = await site.guest.visit('/2020/05/cards/');
  expect(page.texts('.prose blockquote p')).toEqual(['About', 'Us']);
  expect(page.text()).toMatch(/Gus Host.*Retro/);
  expect(page.text()).not.toContain('internal');
  expect((await site.guest.get(page.attribute('.prose a', 'href'))).location).toBe('/pages/about');
  expect((await site.guest.get('/rss/')).location).toBe('/blog/feed.rss');
  expect((await postTitled('Paid')).status).toBe('draft');
  expect((await postTitled('Lexical')).body).toBe('**Bold**\n\n```\na < b\n```');
  expect((await postTitled('Mobiledoc')).body).toBe('# Old\n\n- [Link](/x)');
  expect(await moveIn(site, 'ghost', GHOST)).toMatchObject({ created: 0, updated: 0 });
});

it('keeps the posts of a Ghost site with a password as drafts', async () => {
  const data = {
    posts: [{ id: 'p', title: 'Closed shop', status: 'published' }],
    settings: [{ key: 'is_private', value: 'true' }],
  };
  await moveIn(site, 'ghost', JSON.stringify({ data }));
  expect((await postTitled('Closed shop')).status).toBe('draft');
});

it('never publishes a Ghost post that was scheduled to go out by e-mail alone', async () => {
  const scheduled = { status: 'scheduled', published_at: '2020-05-01T10:00:00.000Z' };
  const posts = ['By mail', 'For all'].map((title) => ({ ...scheduled, id: title, title }));
  const metas = posts.map(({ id }) => ({ post_id: id, email_only: id === 'By mail' }));
  await moveIn(site, 'ghost', ghostExport({ posts, posts_meta: metas }));
  expect((await postTitled('By mail')).status).toBe('draft');
  expect((await postTitled('For all')).status).toBe('published');
});

it('attaches Disqus’s comments by the old address, without those that WordPress brought', async () => {
  await moveIn(site, 'wordpress', WORDPRESS);
  const report = await moveIn(site, 'disqus', DISQUS);
  expect(report).toMatchObject({ read: 6, created: 3, unchanged: 1, skipped: 2 });
  expect(report.problems).toEqual([
    '1 item: No imported post or page had the address http://talk.example/unknown/.',
    expect.stringContaining('Its thread is not in the file.'),
  ]);
  expect((await site.guest.visit('/2013/talk/')).texts('.comment .prose')).toEqual(['Copied', 'Answer']);
  expect(await moveIn(site, 'disqus', DISQUS)).toMatchObject({ created: 0, unchanged: 4 });
});

describe('uploads', () => {
  const blogAt = (host: string, title: string) => {
    const at = (name: string) => `${host}/wp-content/uploads/${name}`;
    const attachment = (id, name, parent) =>
      item(id, { post_type: 'attachment', status: 'inherit', post_parent: parent, attachment_url: at(name) });
    const links = ['rules.pdf', 'outside.txt', '..%2Fsecret.txt'].map(
      (name) => `<a href="${at(name)}">file</a>`,
    );
    return wxr(
      host,
      author('pia'),
      author('max'),
      item(11, {
        title,
        by: 'pia',
        text: `<img src="${at('map-300x200.png')}"> ${links.join(' ')}`,
        meta: { _thumbnail_id: 21 },
      }),
      item(12, {
        title: `${title} again`,
        by: 'max',
        text: '[gallery ids="21"]',
        more: comment(1, `<a href="${at('paid.zip')}">mine</a>`),
      }),
      item(13, {
        title: `${title} in private`,
        by: 'pia',
        status: 'private',
        text: `<img src="${at('plan.png')}">`,
      }),
      attachment(21, 'map.png', 11),
      attachment(22, 'paid.zip', 13),
    );
  };
  const addressesIn = async (title) =>
    [...(await postTitled(title)).html.matchAll(/ (?:src|href)="([^"]+)"/g)].map(([, address]) => address);
  const statusOf = async (address) => (await site.guest.get(address)).status;
  let folder: string;

  beforeAll(async () => {
    folder = join(site.scratch.folder, 'uploads');
    const { content } = await png();
    mkdirSync(folder);
    for (const [name, bytes] of Object.entries({
      'map.png': content,
      'plan.png': content,
      'rules.pdf': 'Rules',
      'paid.zip': 'Paid',
      '../secret.txt': 'Secret',
    }))
      writeFileSync(join(folder, name), bytes);
    symlinkSync(join(dirname(folder), 'secret.txt'), join(folder, 'outside.txt'));
    oldSite.handle = ({ url }, response) =>
      url.endsWith('/map.png') ? response.end(content) : response.writeHead(404).end();
  });

  it('come from a folder, on a later run too, and are seen by whoever sees their text', async () => {
    const file = blogAt('https://files.example', 'Local');
    await moveIn(site, 'wordpress', file);
    const dry = await moveIn(site, 'wordpress', file, { uploads: folder, isDryRun: true });
    const report = await moveIn(site, 'wordpress', file, { uploads: folder });
    expect(report).toMatchObject({ created: 1, updated: 3, skipped: 1 });
    expect(dry).toEqual(report);
    const [picture, rules, ...others] = await addressesIn('Local');
    expect([await statusOf(picture), (await site.guest.get(rules)).body]).toEqual([200, 'Rules']);
    expect(others.map((address) => new URL(address).host)).toEqual(['files.example', 'files.example']);
    expect(picture).toContain((await postTitled('Local')).cover);
    expect(await statusOf((await addressesIn('Local again'))[0])).toBe(200);
    expect(await statusOf((await addressesIn('Local in private'))[0])).toBe(404);
    expect((await site.guest.get('/wp-content/uploads/map-150x150.png')).location).toBe(picture);
    expect(await statusOf('/wp-content/uploads/paid.zip')).toBe(404);
    expect(await moveIn(site, 'wordpress', file)).toMatchObject({ created: 0, updated: 0 });
  });

  it('in a file of their own are public only if an imported public post has them', async () => {
    const host = 'split.example';
    await moveIn(site, 'wordpress', wxr(host, item(41), item(42, { status: 'private' })));
    const media = [41, 42, 43].map((parent) => {
      writeFileSync(join(folder, `${parent}.pdf`), 'Notes');
      const url = `https://${host}/wp-content/uploads/${parent}.pdf`;
      return item(parent + 10, { post_type: 'attachment', post_parent: parent, attachment_url: url });
    });
    const report = await moveIn(site, 'wordpress', wxr(host, ...media), { uploads: folder });
    expect(report).toMatchObject({ created: 1, skipped: 2 });
    expect(await Promise.all(['/?p=51', '/?p=52', '/?p=53'].map(statusOf))).toEqual([301, 200, 200]);
  });

  it('are listed for admins where they are no images, and stay away once deleted', async () => {
    const url = 'https://listed.example/wp-content/uploads/House%20rules.pdf';
    writeFileSync(join(folder, 'House rules.pdf'), 'Rules');
    const file = wxr('listed.example', item(61, { title: 'Listed', text: `<a href="${url}">Rules</a>` }));
    await moveIn(site, 'wordpress', file, { uploads: folder });
    const [address] = await addressesIn('Listed');
    const admin = await site.signIn('admin');
    const listed = async () => (await admin.visit('/admin/kept-files')).texts('td:first-child');
    const before = await listed();
    expect(before.filter((name) => /House|png$/.test(name))).toEqual(['House rules.pdf']);
    expect(await statusOf(new URL(url).pathname)).toBe(301);

    const deletion = `/admin/kept-files/${address.split('/')[2]}/delete`;
    expect((await (await site.signIn('moderator')).post(deletion)).status).toBe(403);
    expect((await admin.get('/admin/kept-files/%25/delete')).status).toBe(404);
    await admin.submit(deletion);
    await moveIn(site, 'wordpress', file, { uploads: folder });
    expect(await listed()).toEqual(before.filter((name) => name !== 'House rules.pdf'));
    expect(await Promise.all([address, new URL(url).pathname].map(statusOf))).toEqual([404, 404]);
    expect((await admin.get(deletion)).status).toBe(404);
  });

  it('never come from beside the images in Ghost’s folder', async () => {
    const uploads = join(site.scratch.folder, 'content');
    for (const path of ['files/map.pdf', 'data/ghost.db']) {
      mkdirSync(dirname(join(uploads, path)), { recursive: true });
      writeFileSync(join(uploads, path), path);
    }
    const links = ['/content/files/map.pdf', '/content/files/..%2Fdata%2Fghost.db'];
    const html = links.map((link) => `<a href="${link}">file</a>`).join(' ');
    await moveIn(site, 'ghost', ghostExport({ posts: [{ id: 'n', title: 'Nosy', html }] }), { uploads });
    expect(await addressesIn('Nosy')).toEqual([expect.stringContaining('/kept-files/'), links[1]]);
  });

  it('stay apart when their own names end like those of smaller copies', async () => {
    const pictures = ['map-1x1.png', 'map-2x2.png'].map((name) => {
      writeFileSync(join(folder, name), readFileSync(join(folder, 'map.png')));
      return `<img src="/wp-content/uploads/${name}">`;
    });
    const file = wxr('sizes.example', item(31, { title: 'Sizes', by: 'pia', text: pictures.join('') }));
    await moveIn(site, 'wordpress', file, { uploads: folder });
    expect(new Set(await addressesIn('Sizes')).size).toBe(2);
  });

  it('are fetched only when that is asked for, and not in a dry run', async () => {
    const file = blogAt(oldSite.url, 'Fetched');
    await moveIn(site, 'wordpress', file);
    await moveIn(site, 'wordpress', file, { fetchUploads: true, isDryRun: true });
    expect(oldSite.requests).toEqual([]);
    const { problems } = await moveIn(site, 'wordpress', file, { fetchUploads: true });
    expect(problems).toContainEqual(expect.stringContaining('rules.pdf answers with status 404.'));
    expect(await statusOf((await addressesIn('Fetched'))[0])).toBe(200);
  });

  it('never come from a folder that the upload page names', async () => {
    const admin = await site.signIn('admin');
    const content = blogAt('https://form.example', 'By form');
    const preview = await admin.follow(
      admin.upload('/admin/imports/wordpress/new', { name: 'a.xml', content }, { uploads: folder }),
    );
    expect(preview.text('#problems')).toContain('Attachments are copied only');
  });
});

describe('a file', () => {
  const tried = (kind, content) => moveIn(site, kind, content, { isDryRun: true });

  it.each([
    ['with a byte-order mark and empty lines first', `\ufeff\n\n${WORDPRESS}`],
    [
      'in UTF-16 with Windows line ends',
      iconv.encode(WORDPRESS.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
    ],
    [
      'in the code page that it declares',
      iconv.encode(WORDPRESS.replace('UTF-8', 'ISO-8859-1'), 'windows-1252'),
    ],
    [
      'with control characters and HTML’s entities',
      WORDPRESS.replace('<![CDATA[Café “talk”]]>', 'Caf&eacute;\x0b &ldquo;talk”'),
    ],
    ['with other prefixes', WORDPRESS.replaceAll('wp:', 'ns0:').replace('xmlns:wp', 'xmlns:ns0')],
  ])('%s says the same as a clean one', async (_, content) => {
    expect(await tried('wordpress', content)).toMatchObject({ created: 0, updated: 0, unchanged: 6 });
  });

  it.each([
    ['wordpress', GHOST, 'this is not a WordPress export'],
    ['wordpress', DISQUS, 'Line 1: this is not a WordPress export'],
    [
      'wordpress',
      '<rss>\n<channel>\n<title>A feed</title></channel></rss>',
      'Line 3: the channel has no <wp:wxr_version>',
    ],
    ['wordpress', WORDPRESS.slice(0, -20), 'unclosed tag'],
    ['wordpress', 'PK\x03\x04', 'Unpack it'],
    ['wordpress', '', 'The file is empty.'],
    ['disqus', WORDPRESS, 'Line 2: this is not a Disqus export'],
    ['ghost', WORDPRESS, 'Line 1: this is not a Ghost export'],
    ['ghost', '{"games": []}', 'Line 1: this is not a Ghost export'],
    ['ghost', GHOST.replace('"data": {', '"data": {,'), 'Line 8: the JSON is broken'],
    ['ghost', GHOST.slice(0, -10), 'the file ends too early'],
  ])('that is wrong for %s is refused with its cause (%#)', async (kind, content, message) => {
    await expect(tried(kind, content)).rejects.toThrow(message);
  });

  it('reaches no file and no server through an entity', async () => {
    oldSite.requests.length = 0;
    const using = (doctype) =>
      WORDPRESS.replace('<rss', `${doctype}<rss`).replace('<item>', '<item><guid>&e;</guid>');
    for (const target of [`file://${site.scratch.file('Secret')}`, `${oldSite.url}/entity`])
      await expect(
        tried('wordpress', using(`<!DOCTYPE rss [<!ENTITY e SYSTEM "${target}">]>`)),
      ).rejects.toThrow('Line 2: the file declares entities');
    await expect(tried('wordpress', using(`<!DOCTYPE rss SYSTEM "${oldSite.url}/dtd">`))).rejects.toThrow(
      'undefined entity',
    );
    expect(oldSite.requests).toEqual([]);
  });

  const ODD = [
    '',
    '0',
    '-1',
    '1',
    '2',
    '3',
    '9'.repeat(30),
    '0000-00-00 00:00:00',
    '%',
    '//',
    'http://[',
    '__proto__',
    'page',
    'reply',
    '👍'.repeat(300),
    '<b>'.repeat(99),
  ];
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.noBias(fc.nat(19))), {
    minLength: 1,
    maxLength: 6,
  });

  /** Most changes put another value in a field, so that the file stays well-formed and goes all the way in. */
  function mutated(file: string, [place, choice, way]: number[]) {
    const at = place % file.length;
    if (way === 0) return file.slice(0, at) + '<>&"{]\0'[choice % 7] + file.slice(at + (choice % 40));
    const isJson = file.startsWith('{');
    const values = [
      ...file.matchAll(isJson ? /(?<=": )(".*"|\d+)/g : /(?<=CDATA\[).*?(?=\]\]>)|(?<=dsq:id=")\d+/gs),
    ];
    const { index = 0, 0: old = '' } = values[place % values.length] ?? {};
    const odd = [...ODD, ...(isJson ? [null, true, 1e30, [], { a: [] }, '\ud800'] : [])];
    const value = odd[choice % odd.length];
    return file.slice(0, index) + (isJson ? JSON.stringify(value) : value) + file.slice(index + old.length);
  }

  it.each([
    ['wordpress', (run) => WORDPRESS.replaceAll('talk.example', `run${run}.example`)],
    ['ghost', (run) => GHOST.replaceAll('"uuid": "', `"uuid": "${run}`)],
    ['disqus', (run) => DISQUS.replace(/(post|parent) dsq:id="/g, `$&${run}0`)],
  ])('for %s gives a report or a clear refusal, however it is damaged', async (kind, fileFor) => {
    let [runs, reports] = [0, 0];
    const answers = (all: number[][]) =>
      moveIn(site, kind, all.reduce(mutated, fileFor(++runs))).then(
        () => void reports++,
        (error) => {
          if (!(error instanceof UnreadableFile)) throw error;
          expect(error.message).toMatch(/^Line \d+/);
        },
      );
    await fc.assert(fc.asyncProperty(changes, answers), {
      seed: 7,
      numRuns: Number(process.env.RUNS ?? 30),
      endOnFailure: true,
    });
    expect(reports).toBeGreaterThan(runs / 2);
  });
});
