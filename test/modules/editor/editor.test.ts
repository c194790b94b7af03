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

it('keeps what two tabs have typed apart, with all their fields, and forgets only the one that is sent', async () => {
  const member = await site.signIn();
  for (const tab of ['one', 'two']) {
    const form = JSON.stringify({ action: '/blog/new', fields: [['tags', tab]] });
    await member.post('/editor/autosave', { action: `/blog/new#${tab}`, body: tab, form });
  }
  await member.post('/blog/new', { title: 'T', body: 'two', _autosave: '/blog/new#two' });
  await member.post('/editor/autosave', { action: '/blog/new#two', body: 'late' });
  expect((await member.get('/editor/autosaves?action=/blog/new')).json).toMatchObject([
    {
      key: '/blog/new#one',
      action: '/blog/new',
      fields: [
        ['tags', 'one'],
        ['body', 'one'],
      ],
    },
  ]);
});

it('hands a new token to a page from before the last sign-in, if it was the same member’s', async () => {
  const before = await site.signIn();
  const { _token } = (await before.visit('/blog/new')).form().fields;
  const preview = (visitor, token) =>
    visitor.postExactly('/editor/preview', { _token: token, body: 'x' }, JSON_PLEASE);
  const again = await site.signInAs(before.member);
  const refused = await preview(again, _token);
  expect([refused.status, (await preview(again, refused.headers['x-form-token'])).status]).toEqual([
    403, 200,
  ]);
  expect((await preview(await site.signIn(), _token)).headers['x-form-token']).toBeUndefined();
});
