import { load } from 'cheerio';
import fc from 'fast-check';
import { fold, Markup, Settings } from '../../../src/framework';
import { differencesBetween } from '../../../src/framework/text';
import { ManualSettings } from '../../../src/modules/manual/manual.settings';
import { apiFor } from '../../support/api';
import { addManualPage, revisionsOf, textAt } from '../../support/manual';
import { useSite } from '../../support/site';

const site = useSite();
let staff;

beforeAll(async () => {
  staff = await site.signIn('moderator');
});

const add = (title, body?) => addManualPage(staff, title, body);
const missingLinksAt = async (path) => (await site.guest.visit(path)).texts('.reference--missing');
const linkTo = async (title) =>
  load((await site.get(Markup).render(`[[${title.replace(/[\\[\]|]/g, '\\$&')}]]`)).html)('a');

describe('titles', () => {
  it.each([
    'AC/DC',
    'a/../b/',
    '..',
    '.',
    'Why? 100% #1',
    '%2F',
    '🤔',
    '亡霊の館',
    'new',
    '1/edit',
    'note: x',
    '[a|b]\\',
    '<b>&amp;',
  ])('gives %s an address and a link that work in a browser', async (title) => {
    await add(title);
    const link = await linkTo(title);
    const page = await site.guest.get(new URL(link.attr('href'), site.url).pathname);
    expect([link.text(), page.status, page.text('h1')]).toEqual([title, 200, title]);
  });

  it('finds a page however its title is spelled, and refuses a second one with the text kept', async () => {
    const { path } = await add('Pokémon Red/Blue');
    expect((await site.guest.get('/manual/pages/POKEMON%20%20red/blue')).location).toBe(path);
    for (const title of ['pokemon red/blue', '™']) {
      const answer = await staff.submit('/manual/new', { title, body: 'Mine.' });
      expect([answer.status, Object.keys(answer.errors), answer.form().fields.body]).toEqual([
        422,
        ['title'],
        'Mine.',
      ]);
    }
  });

  it('takes any text as a title or refuses it, and a link then finds the page', async () => {
    const titles = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 20 }),
      fc.string({ unit: fc.constantFrom(...'./\\%?#[]|:&+ a_*`<') }),
    );
    await fc.assert(
      fc.asyncProperty(titles, async (typed) => {
        const answer = await staff.post('/manual/new', { title: typed, body: 'Words.' });
        if (answer.status !== 303) return expect(Object.keys(answer.errors)).toEqual(['title']);
        const title = (await site.guest.get(answer.location)).$('h1').text();
        const page = await site.guest.get(new URL((await linkTo(title)).attr('href'), site.url).pathname);
        expect([page.status, fold(page.text('h1'))]).toEqual([200, fold(title)]);
      }),
      { seed: 1797, numRuns: 25 },
    );
  });

  it('makes nothing but links into the manual of any text in brackets', async () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.constantFrom(...'[]|\\"<>%/:.', '[[', ']]', '\ud83d', 'game:', 'javascript:', '" onclick="x'),
    );
    const markup = site.get(Markup);
    let links = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 6 }), async (pieces) => {
        const $ = load(await markup.refreshLinks((await markup.render(`[[${pieces.join('')}]]`)).html));
        for (const { attribs } of $('a.reference').toArray()) {
          links++;
          expect(Object.keys(attribs).filter((name) => !/^(class|href|title|rel)$/.test(name))).toEqual([]);
          expect(new URL(attribs.href, site.url).href.replace(site.url, '')).toMatch(
            /^\/manual\/pages\/[^/?#]+$/,
          );
        }
      }),
      { seed: 1797, numRuns: 300 },
    );
    expect(links).toBeGreaterThan(100);
  });
});

describe('links', () => {
  it('look missing in any text exactly while the page is, and offer to create it', async () => {
    const body = '[[Lore: dragons|the lore]], `[[Code]]` and [[1]](/games)';
    const texts = [
      (await add('Bestiary', body)).path,
      (await staff.submit('/blog/new', { title: 'A post', body })).location,
    ];
    const missing = () => Promise.all(texts.map(missingLinksAt));
    expect(await missing()).toEqual([['the lore'], ['the lore']]);
    expect((await staff.post('/editor/preview', { body })).json.html).toContain('reference--missing');

    const offer = await staff.get(
      (await site.guest.visit(texts[1])).attribute('.reference--missing', 'href'),
    );
    expect([offer.status, offer.texts('.manual-changes a')]).toEqual([404, ['Bestiary']]);
    const created = await staff.follow(staff.submit(offer.attribute('.empty a', 'href'), { body: 'Fire.' }));
    expect(await missing()).toEqual([[], []]);

    const deleted = await staff.follow(staff.submit(created.attribute('a[href$=delete]', 'href')));
    expect(await missing()).toEqual([['the lore'], ['the lore']]);
    await staff.submit(deleted, {}, '.flash form');
    expect(await missing()).toEqual([[], []]);
  });

  it('survive a broken address that was typed as HTML', async () => {
    const { path } = await add('Typed', '<a class="reference" href="/manual/pages/%E0%A4%A">odd</a>');
    expect(await textAt(site.guest, path)).toBe('odd');
  });

  it('give back references, and the missing pages with the most wanted first', async () => {
    const hub = await add('Hub');
    const first = await add('Spoke 1', '[[hub]] [[Zz wanted]] [[Aa wanted]]');
    await add('Spoke 2', '[[HUB]] [[Hub]] [[Zz wanted]]');
    const lists = async () => [
      (await site.guest.visit(hub.at('references'))).texts('.manual-changes a'),
      (await site.guest.visit('/manual/missing')).texts('.manual-changes__title'),
    ];
    expect(await lists()).toEqual([
      ['Spoke 1', 'Spoke 2'],
      ['Zz wanted', 'Aa wanted'],
    ]);
    await staff.submit(first.at('edit'), { body: 'No links.' });
    expect(await lists()).toEqual([['Spoke 2'], ['Zz wanted']]);
  });

  it('cost one query however many there are', async () => {
    const [few, many] = [
      await add('Few', '[[Few]]'),
      await add('Many', '[[Few]] [[Many]] [[Hub]] [[few|again]]'),
    ];
    const count = async ({ path }) => (await site.queriesOf(() => staff.get(path))).length;
    // Or the queries of a job that is under way would be counted.
    await site.settle();
    await count(few);
    expect(await count(many)).toBe(await count(few));
    expect(await count(many)).toBeLessThanOrEqual(8);
  });
});

describe('history', () => {
  it('shows what an edit changed, compares any two texts, and reverts', async () => {
    const page = await add('Rules', 'Be kind.\n\nNo <b>cheating</b> here.');
    await staff.submit(page.at('edit'), { body: 'Be kind.\n\nNo <b>camping</b> here.', note: 'Stricter' });
    await staff.submit(page.at('edit'), { body: 'Be brief.\n\nNo <b>camping</b> here.' });
    expect((await staff.follow(staff.submit(page.at('edit')))).flash).toBe('Nothing was changed.');
    const [, second, first] = await revisionsOf(site.guest, page);
    const marksAt = async (path) => (await site.guest.visit(path)).texts('.differences mark');
    expect(await marksAt(second)).toEqual(['cheating', 'camping']);
    const history = await site.guest.visit(page.at('history'));
    expect(await marksAt(history.$('a:contains(Compare)').last().attr('href'))).toEqual([
      'kind',
      'brief',
      'cheating',
      'camping',
    ]);

    await staff.submit(first, {}, '#revert-form');
    expect(await textAt(site.guest, page.path)).toBe('Be kind. No cheating here.');
    expect((await site.guest.visit(page.at('history'))).texts('.manual-deed')).toEqual([
      'Went back to an earlier text',
      'Edited',
      'Stricter',
      'Edited',
    ]);
  });

  it('leaves out long unchanged stretches, and shows a text that is all new as replaced', () => {
    const lines = (count, word) => Array.from({ length: count }, (_, index) => `${word} ${index}`).join('\n');
    const kinds = (before, after) => differencesBetween(before, after).map(({ kind }) => kind);
    expect(kinds(lines(20, 'a'), `${lines(20, 'a')}\nmore`)).toEqual(['skipped', 'kept', 'added']);
    expect(kinds(lines(3000, 'a'), lines(3000, 'b'))).toEqual(['removed', 'added']);
  });

  it('shows the second of two editors both texts, and then lets them save', async () => {
    const page = await add('Contested');
    const form = await staff.visit(page.at('edit'));
    const answers = await Promise.all(['One.', 'Two.'].map((body) => staff.submit(form, { body })));
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
    const conflict = answers.find(({ status }) => status === 409);
    const { body } = conflict.form().fields;
    expect([body, conflict.text('#saved-text')].sort()).toEqual(['One.', 'Two.']);
    await staff.submit(conflict);
    expect(await textAt(site.guest, page.path)).toBe(body);
  });

  it('does not revert over an edit that the reverter has not seen', async () => {
    const page = await add('Busy', 'First.');
    await staff.submit(page.at('edit'), { body: 'Second.' });
    const stale = await staff.visit((await revisionsOf(staff, page))[1]);
    await staff.submit(page.at('edit'), { body: 'Third.' });
    expect((await staff.submit(stale, {}, '#revert-form')).status).toBe(409);
    expect(await textAt(site.guest, page.path)).toBe('Third.');
  });
});

describe('renaming and deleting', () => {
  it('leads every former title straight to the page, also after renaming it back', async () => {
    const page = await add('Alpha');
    const targets = () =>
      Promise.all(
        ['Alpha', 'Beta', 'Gamma'].map(
          async (title) => (await site.guest.get(`/manual/pages/${title}`)).location,
        ),
      );
    for (const title of ['Beta', 'Gamma']) await staff.submit(page.at('rename'), { title });
    expect(await targets()).toEqual(['/manual/pages/Gamma', '/manual/pages/Gamma', undefined]);
    await staff.submit(page.at('rename'), { title: 'Alpha' });
    expect(await targets()).toEqual([undefined, page.path, page.path]);

    const other = await add('Beta', 'A page of its own. [[Gamma]]');
    expect([await missingLinksAt(other.path), await textAt(site.guest, other.path)]).toEqual([
      [],
      'A page of its own. Gamma',
    ]);
    expect((await site.guest.visit(page.at('references'))).texts('.manual-changes a')).toEqual(['Beta']);
    expect((await staff.submit(page.at('rename'), { title: 'beta' })).errors.title).toContain('already');
  });

  it('frees the title of a deleted page, which can still be restored', async () => {
    const old = await add('Reused', 'Old words.');
    await staff.submit(old.at('delete'));
    const fresh = await add('Reused', 'New words.');
    expect(await revisionsOf(site.guest, fresh)).toHaveLength(1);
    const restored = await staff.follow(staff.submit('/manual/bin'));
    expect([restored.text('h1'), restored.text('.manual-text')]).toEqual([
      `Reused (${old.id})`,
      'Old words.',
    ]);
  });
});

it('lets the admin choose who edits, and only staff delete', async () => {
  const [member, admin] = [await site.signIn(), await site.signIn('admin')];
  const page = await addManualPage(member, 'By a member');
  await member.submit(page.at('edit'), { body: 'Again.' });
  expect((await member.post(page.at('delete'))).status).toBe(403);
  await admin.submit('/admin/settings/manual', { editorRole: 'author' });
  const [, first] = await revisionsOf(member, page);
  for (const path of [
    '/manual/new',
    page.at('edit'),
    page.at('rename'),
    page.at('attach'),
    `${first}/revert`,
  ])
    expect([path, (await member.post(path, { title: 'x', body: 'x' })).status]).toEqual([path, 403]);
  expect((await member.visit(page.path)).has('a[href$=edit]')).toBe(false);
  await site.get(Settings).save(ManualSettings, { editorRole: 'member' });
});

it('lists a page in the contents, the index, the changes, their feed, the sitemap and the API', async () => {
  await add('Contents', 'Read [[Élan]].');
  const page = await add('Élan', 'With *spirit*.');
  expect(await textAt(site.guest, '/manual')).toBe('Read Élan.');
  const under = async (letter) =>
    (await site.guest.visit(`/manual/index?letter=${letter}`)).texts('.manual-initial a');
  expect(await under('e')).toContain('Élan');
  expect(await under('%23')).toContain('🤔');
  expect([...(await under('d')), ...(await under('%23'))]).not.toContain('Élan');
  expect((await site.guest.visit('/manual/changes')).texts('.manual-changes__title')[0]).toBe('Élan');
  expect((await site.guest.get('/manual/changes/feed.json')).json.items[0].title).toBe('Élan');
  expect((await site.guest.get('/sitemap.xml')).body).toContain(page.path);

  const api = await apiFor(site);
  expect((await api.get('/manual/pages?title=elan')).json.items).toMatchObject([{ id: page.id }]);
  expect((await api.get(`/manual/pages/${page.id}`)).json.body).toBe('With *spirit*.');
  expect((await api.get(`/manual/pages/${page.id}/revisions`)).json.items).toMatchObject([
    { kind: 'edit', author: { id: staff.member.id } },
  ]);
});

it('is found by search once, and only by the words that it has now', async () => {
  const page = await add('Birds', 'A kestrel and a wagtail.');
  await staff.submit(page.at('edit'), { body: 'A kestrel and a dunnock.' });
  const api = await apiFor(site);
  const titlesFor = async (word) => (await api.get(`/search?q=${word}`)).json.items.map(({ title }) => title);
  expect([await titlesFor('kestrel'), await titlesFor('wagtail')]).toEqual([['Birds'], []]);
});
