import { execFileSync } from 'node:child_process';
import { hasRole, MINUTE, Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { Members } from '../../../src/modules/auth';
import { ApiClient, apiFor } from '../../support/api';
import { travel } from '../../support/clock';
import { routesOf, sampleAddress } from '../../support/routes';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite();
const apiRoutes = () =>
  routesOf(site).filter(({ path }) => path.startsWith('/api/v1/') && !path.endsWith('openapi.json'));
const addressOf = ({ path }) => sampleAddress(path).slice('/api/v1'.length);

// Some modules start off, and the document leaves their routes out.
beforeAll(() => site.get(Settings).turnOnOnly(site.get(Features).all.map(({ name }) => name)));

describe('a token', () => {
  it('is shown once, stored hashed, and works until it is revoked', async () => {
    const member = await site.signIn();
    const api = await apiFor(site, member, 'read');
    expect((await api.get('/me')).json.username).toBe(member.member.username);
    const page = await member.visit('/account/tokens');
    expect(page.body + JSON.stringify(await site.database.query('SELECT * FROM api_tokens'))).not.toContain(
      api.token,
    );
    expect(page.text('.rows')).toContain('Last used');

    const { action } = page.form('.rows form');
    expect((await (await site.signIn()).post(action)).status).toBe(404);
    await member.post(action);
    expect(await api.get('/me')).toMatchObject({ status: 401, headers: { 'www-authenticate': 'Bearer' } });
  });

  it('stops working when its member changes their password, and while they are suspended', async () => {
    const member = await site.signIn();
    const old = await apiFor(site, member);
    await member.submit('/account/password', { currentPassword: PASSWORD, password: 'nine brass compasses' });
    const fresh = await apiFor(site, member);
    expect([(await old.get('/me')).status, (await fresh.get('/me')).status]).toEqual([401, 200]);
    await site.get(Members).suspend(member.member, { reason: 'Spam', until: null });
    expect((await fresh.get('/me')).status).toBe(401);
  });

  it('is the only way in: a cookie opens no API route, and a token no page', async () => {
    const member = await site.signIn();
    expect((await member.get('/api/v1/me')).status).toBe(401);
    expect((await member.get('/API/V1/me')).status).toBe(401);
    const { token } = await apiFor(site, member);
    expect(
      (await site.visitor().get('/account/tokens', { authorization: `Bearer ${token}` })).location,
    ).toContain('/login');
  });

  it('that is wrong is an error even where a guest could read', async () => {
    expect((await new ApiClient(site, 'guildhall_wrong').get('/members')).status).toBe(401);
  });
});

describe('every API route', () => {
  it('that is not for guests wants a token, and no write takes a read-only one', async () => {
    const [guest, reader] = [await apiFor(site), await apiFor(site, await site.signIn('admin'), 'read')];
    const statuses = new Set();
    for (const route of apiRoutes().filter(({ role }) => hasRole({ role }, 'member'))) {
      statuses.add(`guest ${(await guest[route.method](addressOf(route))).status}`);
      if (route.method !== 'get')
        expect([route.name, (await reader[route.method](addressOf(route))).status]).toEqual([
          route.name,
          403,
        ]);
    }
    expect([...statuses]).toEqual(['guest 401']);
    expect(apiRoutes().filter(({ method, role }) => method !== 'get' && role === 'guest')).toEqual([]);
  });

  it('is in a valid OpenAPI document, and on the docs page', async () => {
    const [{ body, json }, docs] = [
      await site.guest.get('/api/v1/openapi.json'),
      await site.guest.visit('/api/docs'),
    ];
    const documented = Object.entries(json.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} /api/v1${path}`),
    );
    expect(documented.sort()).toEqual(
      apiRoutes()
        .map(({ method, path }) => `${method.toUpperCase()} ${path.replace(/:(\w+)/g, '{$1}')}`)
        .sort(),
    );
    expect(
      docs
        .texts('.endpoint summary')
        .map((text) => text.split(' ', 2).join(' '))
        .sort(),
    ).toEqual(documented);
    // The validator is an ES module, which Jest cannot load.
    const validate = `import { Validator } from '@seriousme/openapi-schema-validator'; import { readFileSync } from 'node:fs';
      console.log(JSON.stringify(await new Validator().validate(JSON.parse(readFileSync(0)))))`;
    expect(
      JSON.parse(
        execFileSync(process.execPath, ['--input-type=module', '-e', validate], {
          input: body,
          cwd: __dirname,
        }).toString(),
      ),
    ).toEqual({ valid: true });
  });
});

it('pages a list, and names the limit of a page', async () => {
  const api = await apiFor(site);
  for (const username of ['paged_a', 'paged_b', 'paged_c']) await site.createMember('member', { username });
  const first = (await api.get('/members?q=paged&perPage=2')).json;
  const second = (await api.get(first.next.split('/api/v1')[1])).json;
  expect([...first.items, ...second.items].map(({ username }) => username)).toEqual([
    'paged_a',
    'paged_b',
    'paged_c',
  ]);
  expect(second).toMatchObject({ page: 2, pageCount: 2, total: 3, next: null });
  expect((await api.get('/members?perPage=101')).json).toMatchObject({
    status: 422,
    detail: expect.stringContaining('1 to 100'),
  });
});

it('gives no profile of an unconfirmed account, and no e-mail address', async () => {
  const api = await apiFor(site);
  const [confirmed, unconfirmed] = [
    await site.createMember(),
    await site.createMember('member', { confirmedAt: null }),
  ];
  expect((await api.get(`/members/${confirmed.username}`)).body).not.toContain('@');
  expect((await api.get(`/members/${unconfirmed.username}`)).status).toBe(404);
});

it('answers an unknown address with a problem', async () => {
  expect((await site.visitor().get('/api/v1/nothing')).json).toMatchObject({ status: 404 });
});

it('takes 120 requests a minute', async () => {
  const api = await apiFor(site, await site.signIn());
  for (let count = 0; count < 120; count++) expect((await api.get('/me')).status).toBe(200);
  expect(await api.get('/me')).toMatchObject({
    status: 429,
    headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
  });
  travel(MINUTE + 1000);
  expect((await api.get('/me')).status).toBe(200);
});
