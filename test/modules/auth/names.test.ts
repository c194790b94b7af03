import { Member, MemberNames, usernameFrom } from '../../../src/modules/auth';
import { AddNameSkeletons1798400000000 } from '../../../src/modules/auth/migrations/1798400000000-add-name-skeletons';
import { apiFor } from '../../support/api';
import { runCommand } from '../../support/command';
import { writePost } from '../../support/posts';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
let addresses = 0;
const register = (username: string) =>
  site
    .visitor()
    .submit('/register', { username, email: `new${++addresses}@example.org`, password: PASSWORD });
const check = async (name: string) =>
  (await site.guest.get(`/register/name?username=${encodeURIComponent(name)}`)).json;
const create = (username: string, details = {}) =>
  site.createMember('member', { username, email: `new${++addresses}@example.org`, ...details });

it.each([
  ['Jürgen', 'JU\u0308RGEN'],
  ['Людмила', 'людмила'],
  ['ΟΔΥΣΣΕΑΣ', 'οδυσσεασ'],
  ['İpek_Işık', 'ipek_ışık'],
  ['ゲーム好き7', 'ゲーム好き７'],
  ['김민준', '김민준'],
  ['प्रिया', 'प्रिया'],
  ['น้ำฝน', 'น้ำฝน'],
  ['ليلى_٣', 'ليلى_٣'],
])('lets %s join, sign in as %s, and be found', async (name, typed) => {
  expect(await check(name)).toEqual({ isFree: true, message: 'That name is free.' });
  expect((await register(name)).location).toBe('/register/done');
  await site.visitor().submit((await site.takeMail())[0].link);
  const member = await site.signInAs({ username: typed });

  const path = `/members/${encodeURIComponent(name)}`;
  expect((await member.submit('/account/profile', { bio: 'Hello' })).location).toBe(path);
  const profile = await site.guest.visit(`/members/${encodeURIComponent(typed)}`);
  expect([profile.path, profile.text('h1')]).toEqual([path, name]);
  expect((await site.guest.get(profile.attribute('main .avatar', 'src'))).status).toBe(200);
  expect((await site.guest.get(`/members?q=${encodeURIComponent(name)}`)).has(`a[href="${path}"]`)).toBe(
    true,
  );
  const api = await apiFor(site);
  expect((await api.get(path)).json).toMatchObject({ username: name, url: site.url + path });
  expect((await member.post('/account/data')).status).toBe(200);
  expect((await register(typed)).errors).toEqual({ username: 'That name is taken.' });
});

it.each([
  ['p\u0430ypal', 'one alphabet'],
  ['Ann_Анна', 'one alphabet'],
  ['ゲーム김', 'one alphabet'],
  ['𝐚𝐝𝐦𝐢𝐧', 'plain letters'],
  ['ad\u200bmin', '2 to 30'],
  ['ad\ufe0fmin', '2 to 30'],
  ['\u3164\u3164', '2 to 30'],
  ['\u0301ab', '2 to 30'],
  [`za${'\u0334'.repeat(6)}lgo`, '2 to 30'],
  ['e\u0301', '2 to 30'],
  ['🎲🎲', '2 to 30'],
  ['я'.repeat(31), 'at most 30'],
])('refuses %j, and says why', async (name, reason) => {
  expect((await register(name)).errors).toEqual({ username: expect.stringContaining(reason) });
  expect(await check(name)).toEqual({ isFree: false, message: expect.stringContaining(reason) });
});

it.each([
  ['Poppy', 'Рорру'],
  ['BOB', 'ВОВ'],
  ['Ivy', 'lvy'],
  ['modern', 'rnodem'],
  ['Сара', 'Capa'],
])('refuses a look-alike of %s', async (name, lookAlike) => {
  await create(name);
  const message = 'That name looks too much like one that is taken.';
  expect((await register(lookAlike)).errors).toEqual({ username: message });
  expect(await check(lookAlike)).toEqual({ isFree: false, message });
  await expect(create(lookAlike)).rejects.toThrow(message);
});

it('is mentioned, and has a blog and a collection', async () => {
  await site.turnEverythingOn();
  await create('Ἀσπασία');
  const post = await writePost(await site.signIn('author'), { body: 'Hello, @ἀσπασία!' });
  const profile = (await site.guest.visit(post.path)).attribute('a.mention', 'href');
  expect(profile).toBe(`/members/${encodeURIComponent('Ἀσπασία')}`);
  const member = await site.signInAs({ username: 'Ἀσπασία' });
  for (const page of ['blog', 'blog/feed.atom', 'collection', 'messages', 'reviews'])
    expect([page, (await member.get(`${profile}/${page}`)).status]).toEqual([page, 200]);
});

it('is held to the same rules by the command', async () => {
  const run = (name: string) =>
    runCommand(site.scratch, ['user:create', name, '--email', `new${++addresses}@example.org`], {
      input: PASSWORD,
    });
  expect(await run('Сосо')).toMatchObject({ code: 0 });
  expect(await run('Coco')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('looks too much like'),
  });
});

it('tells names apart by their accents', async () => {
  await create('René');
  expect((await check('Rene')).isFree).toBe(true);
});

it('knows the look-alikes of names from before the upgrade', async () => {
  const members = site.database.getRepository(Member);
  const old = [await create('abcdefghijklmnopqrstuvwxyz_0-1'), await create('ABCDEFGHIJKLMNOPQRSTUVWXYZ')];
  old.push(await create('23456789'));
  for (const { id } of old) await members.update(id, { usernameSkeletonKey: null });
  const runner = site.database.createQueryRunner();
  await new AddNameSkeletons1798400000000().up(runner).finally(() => runner.release());
  for (const { id, usernameSkeletonKey } of old)
    expect(await members.findOneBy({ id })).toMatchObject({ usernameSkeletonKey });
});

it('says whether a guest’s name would pass for a member’s', async () => {
  await create('ranger', { displayName: 'Sample Ranger' });
  await create('unconfirmed', { confirmedAt: null });
  const passes = (names: string[]) =>
    Promise.all(names.map((name) => site.get(MemberNames).resemblesMember(name)));
  const alike = ['RANGER', '@ranger', 'r\u0430nger', 'ran\u200dger', 'sample  ranger', 'S\u0430mple Ranger'];
  expect(await passes(alike)).toEqual(alike.map(() => true));
  expect(await passes(['Stranger', 'Sample', 'unconfirmed', ''])).toEqual([false, false, false, false]);
});

it('makes a name of what another site allowed', () => {
  const names = ['Людмила К.', ' Jürgen  M ', 'Ann Анна', '𝐚𝐝𝐚', 'old_name', '!', 'я'.repeat(40)];
  expect(names.map(usernameFrom)).toEqual([
    'Людмила-К',
    'Jürgen-M',
    'Ann',
    'ada',
    'old_name',
    undefined,
    'я'.repeat(30),
  ]);
});
