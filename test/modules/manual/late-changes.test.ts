import fc from 'fast-check';
import { mergeEdits } from '../../../src/modules/writing/merge';
import { ShippedHelp } from '../../../src/modules/manual/help/shipped-help.service';
import { ExtendManual1798200300000 } from '../../../src/modules/manual/migrations/1798200300000-extend-manual';
import { addManualPage, revisionsOf, textAt } from '../../support/manual';
import { decide, LINK } from '../../support/moderation';
import { useSite } from '../../support/site';

const site = useSite();
let staff, newcomer;
beforeAll(async () => (staff = await site.signIn('moderator')));
beforeEach(async () => (newcomer = await site.signIn()));

const revisionAt = (path) => ({ id: Number(/\d+$/.exec(path)[0]) });
const verdict = (verb, path) => decide(staff, verb, 'manual_revision', revisionAt(path));
const titleAt = async (title) => {
  const answer = await site.guest.get(`/manual/pages/${encodeURIComponent(title)}`);
  return answer.status === 404 ? 404 : (await site.guest.follow(answer)).text('h1');
};

describe('a held edit of a page', () => {
  const edit = async (editor, page, body) => (await editor.submit(page.at('edit'), { body })).location;

  it('is merged with what was edited meanwhile, and can be hidden by itself afterwards', async () => {
    const page = await addManualPage(staff, 'Merged', 'One.\n\nTwo.');
    const held = await edit(newcomer, page, `One.\n\nTwo.\n\n${LINK}`);
    expect((await newcomer.visit(page.path)).attribute('.notice--warning a', 'href')).toBe(held);
    expect((await site.guest.visit(page.path)).has('.notice--warning')).toBe(false);
    await edit(staff, page, 'First.\n\nTwo.');
    expect((await staff.visit('/admin/moderation')).texts('ins, del')).toEqual([`Added: ${LINK}`]);
    await verdict('approve', held);
    expect(await textAt(site.guest, page.path)).toBe(`First. Two. ${LINK}`);
    expect((await revisionsOf(site.guest, page))[0]).toBe(held);
    expect((await site.guest.visit(held)).has('del')).toBe(false);
    await verdict('hide', held);
    expect(await textAt(site.guest, page.path)).toBe('First. Two.');
    await verdict('restore', held);
    await edit(staff, page, 'Last.');
    expect(await textAt(site.guest, page.path)).toBe('Last.');
  });

  it('does not undo another held edit that was approved before it', async () => {
    const page = await addManualPage(staff, 'Both', 'One.\n\nTwo.');
    const first = await edit(newcomer, page, 'https://one.example\n\nTwo.');
    const second = await edit(await site.signIn(), page, 'One.\n\nhttps://two.example');
    for (const held of [first, second]) await verdict('approve', held);
    expect(await textAt(site.guest, page.path)).toBe('https://one.example https://two.example');
  });

  it('shows the conflict where both changed one line, and replaces that only when asked to', async () => {
    const page = await addManualPage(staff, 'Clashing', 'One.');
    const held = await edit(newcomer, page, LINK);
    await edit(staff, page, 'Later.');
    const clash = await verdict('approve', held);
    expect([clash.status, clash.text('del'), await textAt(site.guest, page.path)]).toEqual([
      409,
      'Removed: Later.',
      'Later.',
    ]);
    await staff.submit(clash, {}, 'form[action*=approve]');
    expect(await textAt(site.guest, page.path)).toBe(LINK);
  });

  it('is shown at the address of a new page, to its writer alone', async () => {
    await newcomer.post('/manual/new', { title: 'Waiting', body: LINK });
    const own = (await newcomer.get('/manual/pages/Waiting')).text();
    expect(own).toMatch(/awaits approval.*outside\.example/);
    expect(own).not.toContain('not been written');
    const other = await (await site.signIn()).get('/manual/pages/Waiting');
    expect([other.status, other.body.includes('outside.example')]).toEqual([404, false]);
  });

  it('loses no line of either edit, whatever they are', () => {
    const edits = fc.array(fc.constantFrom('keep', 'keep', 'drop', 'change', 'add'), {
      minLength: 6,
      maxLength: 6,
    });
    const textOf = (steps, by) =>
      steps.flatMap(
        (step, at) => ({ keep: [`${at}`], drop: [], change: [by + at], add: [`${at}`, by + at] })[step],
      );
    const base = textOf(Array(6).fill('keep'), '');
    fc.assert(
      fc.property(edits, edits, (theirs, ours) => {
        const [current, edit] = [textOf(theirs, 'a'), textOf(ours, 'b')];
        fc.pre(current.length > 0 && edit.length > 0);
        const merged = mergeEdits(base.join('\n'), current.join('\n'), edit.join('\n'));
        const wanted = [...new Set([...current, ...edit])].filter(
          (line) => !base.includes(line) || (current.includes(line) && edit.includes(line)),
        );
        if (merged) expect(merged.split('\n').sort()).toEqual(wanted.sort());
      }),
      { seed: 16, numRuns: 300 },
    );
  });
});

describe('a rename', () => {
  const rename = (editor, page, title, fields = {}) => editor.submit(page.at('rename'), { title, ...fields });

  it('takes another page’s former title only when that is confirmed', async () => {
    const [moved, other] = [await addManualPage(staff, 'Old name'), await addManualPage(staff, 'Other')];
    await rename(staff, moved, 'New name');
    const asked = await rename(staff, other, 'old NAME');
    expect([asked.errors.title, await titleAt('Old name')]).toEqual([
      expect.stringContaining('New name'),
      'New name',
    ]);
    await staff.submit(asked, { takeTitle: asked.attribute('[name=takeTitle]', 'value') });
    expect(await titleAt('Old name')).toBe('old NAME');
  });

  it('is not undone by a form that was left open', async () => {
    const page = await addManualPage(staff, 'First title');
    const stale = await newcomer.visit(page.at('rename'));
    await rename(staff, page, 'Second title');
    expect((await newcomer.follow(newcomer.submit(stale))).flash).toBe('Nothing was changed.');
    expect((await newcomer.submit(stale, { title: 'Third title' })).status).toBe(409);
    expect(await titleAt('First title')).toBe('Second title');
  });

  it('goes on redirecting while a new page with the former title waits, and the writer of one is told', async () => {
    for (const title of ['Bygone', 'Past'])
      await rename(staff, await addManualPage(staff, title), `${title} no more`);
    const held = await newcomer.post('/manual/new', { title: 'Bygone', body: LINK });
    expect(await titleAt('Bygone')).toBe('Bygone no more');
    await verdict('approve', held.location);
    expect(await titleAt('Bygone')).toBe('Bygone');
    expect((await staff.follow(staff.post('/manual/new', { title: 'Past', body: 'x' }))).flash).toContain(
      'Past no more',
    );
  });

  it('goes with a removed spammer, and comes back on undo', async () => {
    const [page, mended] = [await addManualPage(staff, 'Rules'), await addManualPage(staff, 'Maps')];
    for (const title of ['Pills', 'More pills']) await rename(newcomer, page, title);
    await rename(newcomer, mended, 'Gold');
    await rename(staff, mended, 'Atlas');
    const titles = () => Promise.all(['Rules', 'Pills', 'More pills', 'Maps', 'Gold'].map(titleAt));
    const removal = `/admin/moderation/members/${newcomer.member.id}/removal`;
    await staff.post(removal, { reason: 'Spam' });
    expect(await titles()).toEqual(['Rules', 404, 404, 'Atlas', 404]);
    await staff.post(`${removal}/delete`);
    expect(await titles()).toEqual(['More pills', 'More pills', 'More pills', 'Atlas', 'Atlas']);
  });

  it('that is hidden leaves the former title to a page that has taken it since', async () => {
    const page = await addManualPage(staff, 'Shared');
    await rename(newcomer, page, 'Rude');
    await addManualPage(staff, 'Shared', 'Another.');
    await addManualPage(staff, `Shared (${page.id})`);
    await verdict('hide', (await revisionsOf(staff, page))[0]);
    expect([await titleAt('Rude'), await textAt(site.guest, page.path)]).toEqual([404, 'Another.']);
    expect((await site.guest.visit(page.at('history'))).text('h1')).toBe(`Shared (${page.id}-2)`);
  });
});

it('keeps a deleted file in the bin, for staff and for the member who deleted it', async () => {
  const page = await addManualPage(staff, 'Files');
  const attach = async (name) => {
    await newcomer.upload(page.at('attach'), { name, content: 'x' });
    return (await site.guest.visit(page.path)).attribute('.manual-file', 'href');
  };
  await newcomer.follow(newcomer.post(`${await attach('own.txt')}/delete`));
  await staff.post(`${await attach('removed.txt')}/delete`);
  await staff.post((await addManualPage(staff, 'Gone')).at('delete'));
  const binOf = async (visitor) => (await visitor.visit('/manual/bin')).texts('.manual-changes strong');
  expect(await binOf(staff)).toEqual(['Gone', 'removed.txt, attached to Files']);
  expect([await binOf(newcomer), await binOf(await site.signIn())]).toEqual([
    ['own.txt, attached to Files'],
    [],
  ]);
  await newcomer.submit('/manual/bin');
  expect((await site.guest.visit(page.path)).texts('.manual-file')).toEqual(['own.txt']);
});

it('leads [[Page#section]] to the heading, unless a page has that whole title', async () => {
  const target = await addManualPage(staff, 'Bosses', '## Final boss');
  await addManualPage(staff, 'Key#1');
  await addManualPage(staff, 'Key');
  const body = '## Here\n\n[[Bosses#Final boss]] [[#Here]] [[Key#1]] [[Unwritten#Part]] [[C# tips]]';
  const source = await site.guest.visit((await addManualPage(staff, 'Linking', body)).path);
  const id = (await site.guest.visit(target.path)).attribute('.manual-text h2', 'id');
  expect(
    source
      .$('.manual-text a.reference')
      .toArray()
      .map(({ attribs }) => attribs.href),
  ).toEqual([
    `${target.path}#${id}`,
    `#${source.attribute('.manual-text h2', 'id')}`,
    '/manual/pages/Key%231',
    '/manual/pages/Unwritten',
    '/manual/pages/C%23%20tips',
  ]);
  expect(source.texts('.reference--missing')).toEqual(['Unwritten#Part', 'C# tips']);
  // As a feed has the link.
  expect((await site.guest.get('/manual/pages/Bosses%23Final%20boss')).location).toBe(`${target.path}#${id}`);
  expect((await site.guest.visit(target.at('references'))).texts('.manual-changes a')).toEqual(['Linking']);
  expect((await site.guest.visit('/manual/missing')).text()).not.toMatch(/Bosses|#Here|#Part/);
});

it('sorts the index as a shelf', async () => {
  for (const title of ['Zone IX', 'Zone 10', 'Zone V']) await addManualPage(staff, title);
  await staff.submit((await addManualPage(staff, 'Unsorted')).at('rename'), { title: 'Zone 2' });
  expect((await site.guest.visit('/manual/index?letter=z')).texts('.manual-initial a')).toEqual([
    'Zone 2',
    'Zone V',
    'Zone IX',
    'Zone 10',
  ]);
});

it('fills in the sort keys, and the titles that renames gave, of a site that is upgraded', async () => {
  const page = await addManualPage(staff, 'Quest I');
  await staff.submit(page.at('rename'), { title: 'Quest IX' });
  await newcomer.submit(page.at('rename'), { title: 'Quest for pills' });
  await addManualPage(staff, 'Quest V');
  await site.database.query('UPDATE manual_pages SET sortKey = NULL');
  await site.database.query('UPDATE manual_revisions SET newTitle = NULL');
  const runner = site.database.createQueryRunner();
  await new ExtendManual1798200300000().up(runner).finally(() => runner.release());
  await verdict('hide', (await revisionsOf(staff, page))[0]);
  expect((await site.guest.visit('/manual/index?letter=q')).texts('.manual-initial a')).toEqual([
    'Quest V',
    'Quest IX',
  ]);
  expect(await site.database.query('SELECT id FROM manual_pages WHERE sortKey IS NULL')).toEqual([]);
});

it('gives a help page no stray line breaks, also after an edit and after going back', async () => {
  const body = 'A line that\nwas wrapped.';
  await site.get(ShippedHelp).install([{ name: 'x/y.md', title: 'Wrapped', otherTitles: [], body }]);
  const breaks = async () => (await site.guest.visit('/manual/pages/Wrapped')).$('.manual-text br').length;
  expect(await breaks()).toBe(0);
  const form = (await staff.visit('/manual/pages/Wrapped')).attribute('main a[href$="/edit"]', 'href');
  await staff.submit(form, { body: `${body}\n\nTyped on\ntwo lines.` });
  expect(await breaks()).toBe(1);
  await staff.submit(form, { body: 'All new.' });
  const shipped = (await revisionsOf(staff, { at: (action) => form.replace('edit', action) })).at(-1);
  await staff.submit(shipped, {}, '#revert-form');
  expect([await textAt(site.guest, '/manual/pages/Wrapped'), await breaks()]).toEqual([
    'A line that was wrapped.',
    0,
  ]);
});
