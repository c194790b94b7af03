import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BlogPost } from '../../../src/modules/blog';
import { disqusExport, disqusPost, ghostExport, item, moveIn, thread, wxr } from '../../support/moving-in';
import { useSite } from '../../support/site';

const site = useSite();
const bring = (file: string | Buffer, options?) => moveIn(site, 'wordpress', file, options);
const withTitle = (id: number, xml: string) => item(id, { title: 'X' }).replace('<![CDATA[X]]>', () => xml);
const titleAt = async (address: string) => (await site.guest.visit(address)).text('h1');

describe('XML that is not well-formed', () => {
  it('gives all the posts of a file with a bare ampersand, and the link inside an iframe', async () => {
    const report = await bring(readFileSync(join(__dirname, 'samples/bare-ampersand.xml')));
    expect(report).toMatchObject({ read: 4, created: 4, skipped: 0 });
    const pages = await Promise.all(['/swords/', '/dice/', '/embedded/'].map((at) => site.guest.visit(at)));
    expect(pages.map((page) => [page.text('h1'), page.text('article .prose')])).toEqual([
      ['Swords & Sorcery', 'First text.'],
      ['Dice & Cards', 'Second text.'],
      ['Embedded', 'Night Songs'],
    ]);
    expect(pages[2].attribute('.prose a', 'href')).toBe('https://band.example.org/album/night-songs');
  });

  it.each([
    [11, 'Draft & Post &amp; More&mdash;more', 'Draft & Post & More—more'],
    [12, 'Q&A; R&D &', 'Q&A; R&D &'],
    [13, 'Cut&copy, not &copy;', 'Cut&copy, not ©'],
    [14, 'It&#146;s &#55356;&#57266;&#8;', 'It’s 🎲'],
    [15, 'I <3 dice, and 1 < 2', 'I <3 dice, and 1 < 2'],
    [16, 'Not <em>only</em> this', 'Not only this'],
  ])('gives the title of item %d, %s, as it was meant', async (id, written, meant) => {
    await bring(wxr('titles.example', withTitle(id, written)));
    expect(await titleAt(`/?p=${id}`)).toBe(meant);
  });

  it('keeps an ampersand in an address, in an attribute and in a text', async () => {
    const address = 'https://shop.example/?a=1&copy=2&region=eu';
    const more = '<category domain="post_tag" nicename="d&d">D&D</category>';
    const post = item(21, { text: `See ${address}`, link: 'LINK', more });
    await bring(wxr('links.example', post.replace('<![CDATA[LINK]]>', '/read.php?id=1&part=2')));
    const page = await site.guest.visit('/read.php?id=1&part=2');
    expect(page.attribute('.prose a', 'href')).toBe(address);
    expect(await titleAt('/tag/d&d/')).toContain('D&D');
  });

  it('reads the same wherever the pieces of the file end', async () => {
    const titles = Array.from({ length: 14 }, (_, shift) => {
      const start = wxr('pieces.example', withTitle(30 + shift, '@')).indexOf('@');
      const padding = `<!--${' '.repeat(65_536 - start - 7 - shift)}-->`;
      return wxr('pieces.example', padding + withTitle(30 + shift, 'a&eacute; <3 &'));
    });
    for (const file of titles) await bring(file);
    expect(await site.database.getRepository(BlogPost).countBy({ title: 'aé <3 &' })).toBe(14);
  });

  it.each([
    ['a CDATA section is not closed', item(51).replace('Text]]>', 'Text') + item(52)],
    ['is out of place', `<items>${item(51)}</items>`],
  ])('is refused where an item would be lost, as %s', async (cause, items) => {
    await expect(bring(wxr('lost.example', items))).rejects.toThrow(cause);
  });

  it('keeps a post that quotes an export', async () => {
    const text = '<pre></content:encoded><![CDATA[a]]]]><![CDATA[></pre>';
    expect(await bring(wxr('quoting.example', item(53, { text })))).toMatchObject({ created: 1 });
  });

  it('gives all of Disqus’s comments', async () => {
    await bring(wxr('talk.example', item(61, { link: 'https://talk.example/?id=1&part=2' })));
    const file = disqusExport(
      thread(1, 'https://talk.example/?id=1&part=2'),
      disqusPost(1, 1, 'One', { name: 'Rock & Roll' }),
      disqusPost(2, 1, 'Two', { name: 'Zo&euml; &amp; co' }),
      disqusPost(3, 1, 'X').replace('<![CDATA[X]]>', '<p>Three &amp; <a href="/a?b&c">four</a></p>'),
    );
    expect(await moveIn(site, 'disqus', file)).toMatchObject({ read: 3, created: 3 });
    const page = await site.guest.visit('/?p=61');
    expect(page.texts('.comment .prose')).toEqual(['One', 'Two', 'Three & four']);
    expect(page.attribute('.comment .prose a', 'href')).toBe('/a?b&c');
    expect(page.text('#comments')).toMatch(/Rock & Roll.*Zoë & co/);
  });
});

it('keeps the pictures, videos and tracks that Squarespace leaves to its scripts', async () => {
  const text = `<noscript><img src="https://cdn.example/a.png"></noscript><img data-src="https://cdn.example/a.png" alt="A">
<img src="data:image/gif;base64,R0lG" data-lazy-src="https://cdn.example/b.png" alt="B">
<div class="sqs-video-wrapper" data-html="&lt;iframe src=&quot;//www.youtube.com/embed/abcdefghijk&quot;&gt;&lt;/iframe&gt;"></div>
<div class="sqs-audio-embed" data-url="https://cdn.example/one.mp3"></div>`;
  const { problems } = await bring(wxr('square.example', item(71, { text, link: '/blog/lazy.html' })));
  const { $ } = await site.guest.visit('/blog/lazy.html');
  expect([...$('.prose img, .prose a')].map(({ attribs }) => attribs.src ?? attribs.href)).toEqual([
    'https://cdn.example/a.png',
    'https://cdn.example/b.png',
    'https://www.youtube.com/watch?v=abcdefghijk',
    'https://cdn.example/one.mp3',
  ]);
  expect(problems).toEqual([]);
});

describe('a spoiler', () => {
  it.each([
    [81, 'So <spoiler>SECRET <b>SECRET</b></spoiler> then'],
    [82, 'So<p><spoiler>SECRET</p><p>SECRET<br>SECRET</spoiler> then</p>'],
    [83, 'So <SPOILER><ul><li>SECRET</li></ul><table><tr><td>SECRET</td></tr></table></SPOILER> then'],
    [84, 'So <spoiler>https://example.org/SECRET</spoiler><spoiler>SECRET || SECRET</spoiler> then'],
    [85, 'So <b>then <spoiler>SECRET</b> SECRET'],
    [86, 'So <spoiler><pre>SECRET</pre></spoiler> then'],
  ])('of Disqus stays hidden (%d)', async (id, message) => {
    const link = `https://plot.example/plot-${id}/`;
    await bring(wxr('plot.example', item(id, { link })));
    await moveIn(site, 'disqus', disqusExport(thread(id, link), disqusPost(id, id, message)));
    const { $ } = await site.guest.visit(`/plot-${id}/`);
    expect($('.comment .prose').find('.spoiler, details').text()).toContain('SECRET');
    $('.spoiler, details').remove();
    expect($('.comment .prose').text().trim().split(/\s+/)).toEqual(['So', 'then']);
  });

  it('of a WordPress plug-in stays hidden, and out of the title and the summary', async () => {
    const text = 'So [spoiler title="End"]SECRET[/spoiler] then <span class="spoiler">SECRET</span>';
    expect((await bring(wxr('plot.example', item(89, { title: '', text })))).problems).toEqual([]);
    expect((await site.guest.visit('/?p=89')).texts('.prose .spoiler')).toEqual(['SECRET', 'SECRET']);
    expect((await site.guest.get('/blog')).body).not.toMatch(/SECRET|-secret/);
  });
});

it('leads each link to a footnote or a heading there, and back', async () => {
  const text = `<!-- wp:paragraph --><p><a href="#rules">a</a> <a href="https://notes.example/notes/#caf%C3%A9">b</a>
<a href="#old">c</a> <a href="#cell">d</a> <a href="#setup">e</a><sup><a href="#n-1" id="n-1-link">1</a></sup></p>
<h2 id="rules">House rules</h2><h2><span id="café">Drinks</span></h2><a name="old"></a><p id="unused">Older</p>
<table id="cell"><tr><td>Cell</td></tr></table><h2 id="setup">Setup</h2>`;
  const meta = { footnotes: JSON.stringify([{ id: 'n-1', content: 'A note' }]) };
  await bring(wxr('notes.example', item(91, { title: 'Notes', text, meta, link: '/notes/' })));
  const { $ } = await site.guest.visit('/notes/');
  const targets = [...$('.prose a')].map(({ attribs: { href } }) =>
    $(`[id="${decodeURIComponent(href.slice(1))}"]`)
      .closest('h2, p, li, td')
      .text(),
  );
  expect(targets).toEqual([
    'House rules',
    'Drinks',
    'Older',
    'Cell',
    'Setup',
    expect.stringContaining('A note'),
    'a b c d e1',
  ]);
  expect($('.prose').html()).not.toMatch(/unused|<br/);
});

it('breaks only the lines that the old site broke', async () => {
  const html =
    '<p>One\ntwo<br>three</p>\n<ul><li>four\nfive</li></ul><dl>\n<dt>six</dt>\n<dd>seven\neight</dd></dl>';
  const posts = [{ html }, { markdown: 'One\ntwo  \nthree' }].map((body, at) => ({
    id: at,
    title: 'Wrapped',
    slug: `wrapped-${at}`,
    status: 'published',
    ...body,
  }));
  await moveIn(site, 'ghost', ghostExport({ posts }));
  for (const { slug } of posts) expect((await site.guest.visit(`/${slug}/`)).$('.prose br').length).toBe(1);
});

describe('a text that the limits of Markdown refuse', () => {
  const TABLE = `${'|a'.repeat(250)}|\n${'|-'.repeat(250)}|\n${'a\n'.repeat(250)}\n`;

  it('is reported, in a dry run too, and the rest comes', async () => {
    const file = wxr('limits.example', item(95, { text: '<u>a</u> '.repeat(5001) }), item(96));
    const dry = await bring(file, { isDryRun: true });
    expect(dry).toMatchObject({ created: 1, skipped: 1, problems: [expect.stringContaining('HTML tags')] });
    expect(await bring(file)).toEqual(dry);
  });

  it('is not even converted if it has far too many elements', async () => {
    const { problems } = await bring(wxr('limits.example', item(97, { text: '<br>'.repeat(40_001) })));
    expect(problems).toEqual([expect.stringContaining('over the limit of 40,000 elements')]);
  });

  it('keeps its words where it is Ghost’s own Markdown, or a document that repeats one card', async () => {
    const cards = [['html', { html: 'a'.repeat(10_000) }]];
    const mobiledoc = JSON.stringify({ cards, sections: Array(1000).fill([10, 0]) });
    const posts = [
      { id: 'x', title: 'Tables', markdown: TABLE },
      { id: 'y', title: 'Cards', mobiledoc, plaintext: 'Words' },
    ];
    const { created, problems } = await moveIn(site, 'ghost', ghostExport({ posts }));
    expect([created, problems.filter((problem) => problem.includes('plain text')).length]).toEqual([2, 2]);
  });
});
