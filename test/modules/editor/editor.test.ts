import { useSite } from '../../support/site';

const site = useSite();
const JSON_PLEASE = { accept: 'application/json' };
const savedFor = async (visitor, action = '/blog/new') =>
  (await visitor.get(`/editor/autosave?action=${action}`)).json;

it('previews through the same pipeline as a saved text', async () => {
  const member = await site.signIn();
  expect((await member.post('/editor/preview', { body: '*a* <script>' })).json).toEqual({
    html: '<p><em>a</em> &lt;script&gt;</p>\n',
  });
  expect((await member.post('/editor/preview', { body: 'x'.repeat(200_001) })).json).toMatchObject({
    status: 422,
    errors: [{ field: 'body' }],
  });
});

it('keeps an autosave for its own member and form, until that form is accepted', async () => {
  const member = await site.signIn();
  for (const body of ['First', 'Second'])
    await member.post('/editor/autosave', { action: '/blog/new', title: 'T', body });
  expect([await savedFor(await site.signIn()), await savedFor(member, '/games/new')]).toEqual([null, null]);
  await member.post('/blog/new', { title: '', body: 'Second', _autosave: '/blog/new' });
  expect(await savedFor(member)).toMatchObject({ title: 'T', body: 'Second' });
  await member.post('/blog/new', { title: 'T', body: 'Second', _autosave: '/blog/new' });
  expect(await savedFor(member)).toBeNull();
});

it('fails an autosave plainly when the sign-in has ended', async () => {
  expect(
    (await site.guest.post('/editor/autosave', { action: '/blog/new', body: 'x' }, JSON_PLEASE)).status,
  ).toBe(401);
});
