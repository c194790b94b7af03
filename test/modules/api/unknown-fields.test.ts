import { apiFor, type ApiClient } from '../../support/api';
import { LINK } from '../../support/moderation';
import { useSite } from '../../support/site';

const site = useSite();
let api: ApiClient;
const fieldsIn = ({ status, json }) => [status, json.errors?.map(({ field }) => field)];

beforeAll(async () => {
  await site.turnEverythingOn();
  api = await apiFor(site, await site.signIn('admin'));
});

it('refuses a field that a route does not take, on every route that writes', async () => {
  const { paths } = (await site.guest.get('/api/v1/openapi.json')).json;
  const writes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).flatMap((method) => (method === 'get' ? [] : [[method, path]])),
  );
  expect(writes.length).toBeGreaterThan(30);
  for (const [method, path] of writes) {
    const answer = await api.call(method, path.replace(/\{\w+\}/g, '999'), { colour: 'red' });
    expect([method, path, ...fieldsIn(answer)]).toEqual([method, path, 422, ['colour']]);
  }
});

it('saves nothing of such a request', async () => {
  expect(fieldsIn(await api.post('/posts', { title: 'Typo', body: 'Text', stauts: 'draft' }))).toEqual([
    422,
    ['stauts'],
  ]);
  expect((await api.get('/posts')).json.items).toEqual([]);
});

it('takes back an item as it was read, but no change to a field that is only read', async () => {
  const page = (await api.post('/guestbook', { body: 'Before' })).json;
  const path = `/guestbook/${page.id}`;
  const refused = await api.patch(path, { ...page, body: 'Never', standing: 'hidden', author: null });
  expect(fieldsIn(refused)).toEqual([422, ['author', 'standing']]);
  expect((await api.patch(path, { ...page, body: 'After' })).json).toMatchObject({
    body: 'After',
    version: 2,
  });
});

it('does not say 200 of a change that waits for a moderator', async () => {
  const newcomer = await apiFor(site, await site.signIn());
  const { id } = (await newcomer.post('/posts', { title: 'Mine', body: 'Before', status: 'published' })).json;
  const answer = await newcomer.patch(`/posts/${id}`, { body: LINK });
  expect([answer.status, answer.json.body]).toEqual([202, 'Before']);
});
