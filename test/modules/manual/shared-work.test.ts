import { readdirSync } from 'node:fs';
import { ago, DAY } from '../../../src/framework';
import { Erasure } from '../../../src/modules/writing';
import { Removals } from '../../../src/modules/moderation/removals.service';
import { ManualPage } from '../../../src/modules/manual/entities/page.entity';
import { PageRevision } from '../../../src/modules/manual/entities/revision.entity';
import { CurrentText } from '../../../src/modules/manual/history/current-text.service';
import { addManualPage, revisionsOf, textAt } from '../../support/manual';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let staff;

beforeAll(async () => {
  staff = await site.signIn('moderator');
});

const statusOf = async (path, visitor = site.guest) => (await visitor.get(path)).status;
const decide = (verb, revision, fields = {}) =>
  staff.post(`/admin/moderation/items/manual_revision/${/\d+$/.exec(revision)[0]}/${verb}`, fields);
const fileAt = async (path) => (await site.guest.visit(path)).attribute('.manual-file', 'href');
const storedFiles = () => readdirSync(site.server.config.dataPath('uploads', 'manual'));

describe('a page that belongs to everyone', () => {
  it('stays as it was while a newcomer’s link waits, and changes once that is approved', async () => {
    const newcomer = await site.signIn();
    const page = await addManualPage(staff, 'Shops', 'See https://example.org');
    await newcomer.submit(page.at('edit'), { body: 'Do see https://example.org' });
    const held = await newcomer.follow(
      newcomer.submit(page.at('edit'), { body: 'Buy at https://shop.example' }),
    );
    expect(held.flash).toContain('once a moderator has approved');
    expect([await textAt(site.guest, page.path), await statusOf(held.path)]).toEqual([
      'Do see https://example.org',
      404,
    ]);
    expect((await site.guest.get('/manual/changes/feed.atom')).body).not.toContain('shop.example');
    expect((await staff.visit('/admin/moderation')).text()).toContain('shop.example');
    await decide('approve', held.path);
    expect(await textAt(site.guest, page.path)).toBe('Buy at https://shop.example');
  });

  it('keeps a later text that an earlier one cannot be merged with, and warns the moderator', async () => {
    const newcomer = await site.signIn();
    const held = await newcomer.post('/manual/new', { title: 'Raced', body: 'https://slow.example' });
    expect(await statusOf('/manual/pages/Raced')).toBe(404);
    const page = await addManualPage(staff, 'Raced', 'Later words.');
    expect((await staff.visit(held.location)).text('.notice--warning')).toContain('edited since');
    expect((await decide('approve', held.location)).status).toBe(409);
    expect([await textAt(site.guest, page.path), (await revisionsOf(staff, page)).length]).toEqual([
      'Later words.',
      2,
    ]);
  });

  it('loses only a spammer’s edit and files, and gets them back on undo', async () => {
    const spammer = await site.signIn();
    const [shared, own] = [
      await addManualPage(staff, 'Defaced', 'Honest.'),
      await addManualPage(spammer, 'Pills'),
    ];
    await spammer.submit(shared.at('edit'), { body: 'Buy [[Pills]].' });
    await spammer.upload(shared.at('attach'), { name: 'pills.exe', content: 'MZ' });
    const file = await fileAt(shared.path);
    const state = async () => [
      await textAt(site.guest, shared.path),
      await statusOf(own.path),
      await statusOf(file),
    ];
    await site.get(Removals).remove(staff.member, spammer.member, 'Spam');
    expect(await state()).toEqual(['Honest.', 404, 404]);
    expect((await site.guest.visit('/manual/changes')).text()).not.toMatch(/pills/i);
    await site.get(Removals).undo(staff.member, spammer.member);
    expect(await state()).toEqual(['Buy Pills.', 200, 200]);
  });

  it('shows nothing of a hidden edit in the differences of the next', async () => {
    const page = await addManualPage(staff, 'Leaky', 'Fine.');
    for (const body of ['A private address.', 'Fine again.']) await staff.submit(page.at('edit'), { body });
    const [latest, leak] = await revisionsOf(staff, page);
    await decide('hide', leak, { reason: 'Private' });
    expect((await site.guest.visit(latest)).body).not.toContain('private address');
    expect(await statusOf(`${latest}?from=${/\d+$/.exec(leak)[0]}`)).toBe(404);
  });

  it('outlasts a member who leaves and erases their writing, unless it was theirs alone', async () => {
    const leaver = await site.signIn();
    const [begun, edited, alone] = [
      await addManualPage(leaver, 'Begun'),
      await addManualPage(staff, 'Edited', 'Before.'),
      await addManualPage(leaver, 'Alone'),
    ];
    await staff.submit(begun.at('edit'), { body: 'Carried on.' });
    await leaver.submit(edited.at('edit'), { body: 'After.' });
    await leaver.submit('/account/delete', { currentPassword: PASSWORD, eraseWriting: '1' });
    expect([
      await textAt(site.guest, begun.path),
      await textAt(site.guest, edited.path),
      await statusOf(alone.path),
    ]).toEqual(['Carried on.', 'Before.', 404]);
    await site.get(CurrentText).eraseEmptyPages();
    const exists = ({ id }) => site.database.getRepository(ManualPage).existsBy({ id });
    expect([await exists(begun), await exists(alone)]).toEqual([true, false]);
  });

  it('tells a mentioned member once, however often it is edited', async () => {
    const member = await site.signIn();
    const page = await addManualPage(staff, 'Credits', `Thanks, @${member.member.username}`);
    await site.settle();
    await staff.submit(page.at('edit'), { body: `Many thanks, @${member.member.username}` });
    await site.settle();
    expect((await member.visit('/notifications')).texts('.notification__title')).toEqual(['Credits']);
  });
});

describe('an attached file', () => {
  it('is a download that cannot run as a page', async () => {
    const page = await addManualPage(staff, 'Maps');
    const content = '<script>alert(1)</script>';
    await staff.upload(
      page.at('attach'),
      { name: '地図\u202e.html', content },
      { description: 'The first floor' },
    );
    expect((await site.guest.visit(page.path)).text('#files li')).toBe('地図.html The first floor1 KB');
    const { headers, body } = await site.guest.get(await fileAt(page.path));
    expect(body).toBe(content);
    expect(headers).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': expect.stringMatching(/^attachment;.*%E5%9C%B0%E5%9B%B3\.html$/),
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringContaining('sandbox'),
    });
  });

  it('is refused when too large, empty or past a limit, and leaves nothing behind', async () => {
    const member = await site.signIn();
    const page = await addManualPage(staff, 'Limits');
    const refusalOf = async (content, by = member) =>
      (await by.upload(page.at('attach'), { name: 'a.bin', content })).errors.file;
    expect(await refusalOf('x')).toBeUndefined();
    const before = storedFiles();
    expect(await refusalOf(Buffer.alloc(10 * 1024 * 1024 + 1))).toContain('10 MB');
    expect(await refusalOf('')).toContain('empty');
    const revisions = site.database.getRepository(PageRevision);
    const { id, ...file } = await revisions.findOneBy({ authorId: member.member.id });
    await revisions.update(id, { fileBytes: 200 * 1024 * 1024 });
    expect(await refusalOf('x')).toContain('200 MB');
    await revisions.insert(Array.from({ length: 19 }, () => ({ ...file, body: '', html: '' })));
    expect(await refusalOf('x', staff)).toContain('20 files');
    expect(storedFiles()).toEqual(before);
  });

  it('is deleted by whoever attached it, with an undo, and by no other member', async () => {
    const [owner, other] = [await site.signIn(), await site.signIn()];
    const page = await addManualPage(owner, 'Saves');
    await owner.upload(page.at('attach'), { name: 'save.dat', content: 'x' });
    const [file, [, text]] = [await fileAt(page.path), await revisionsOf(owner, page)];
    expect((await other.post(`${file}/delete`)).status).toBe(403);
    expect((await owner.post(`${text.replace('revisions', 'files')}/delete`)).status).toBe(403);
    const deleted = await owner.follow(owner.submit(`${file}/delete`));
    expect([deleted.has('#files'), await statusOf(file)]).toEqual([false, 404]);
    await owner.submit(deleted, {}, '.flash form');
    expect(await statusOf(file)).toBe(200);
  });

  it('is hidden, deleted and erased with its page, like the history', async () => {
    const page = await addManualPage(staff, 'Secret plans');
    const before = storedFiles();
    await staff.upload(page.at('attach'), { name: 'plan.txt', content: 'x' });
    const paths = [
      page.path,
      page.at('history'),
      await fileAt(page.path),
      ...(await revisionsOf(staff, page)),
    ];
    const statuses = async (visitor) =>
      new Set(await Promise.all(paths.map((path) => statusOf(path, visitor))));
    await staff.post(`/admin/moderation/items/manual_page/${page.id}/hide`, { reason: 'Not yet' });
    expect([await statuses(site.guest), await statuses(staff)]).toEqual([new Set([404]), new Set([200])]);
    expect((await staff.post('/manual/new', { title: 'Secret plans', body: 'x' })).errors.title).toContain(
      'hidden',
    );
    await staff.submit(page.at('delete'));
    expect(await statuses(staff)).toEqual(new Set([404]));

    await site.database.getRepository(ManualPage).update(page.id, { deletedAt: ago(31 * DAY) });
    await site.get(Erasure).emptyBin();
    await site.settle();
    expect(storedFiles()).toEqual(before);
  });
});
