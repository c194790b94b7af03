import { Controller, Get, Module } from '@nestjs/common';
import { AppModule } from '../../../src/app.module';
import { hasRole, json } from '../../../src/framework';
import { ROLES } from '../../../src/framework/access';
import { OneTimeLinks } from '../../../src/modules/auth/one-time-links.service';
import { routesOf, sampleAddress } from '../../support/routes';
import { useSite } from '../../support/site';

describe('every route', () => {
  const site = useSite();
  beforeAll(() => site.turnEverythingOn());
  // The API knows no cookies, and its routes are walked in its own tests.
  const pageRoutes = () => routesOf(site).filter(({ path }) => !path.startsWith('/api/v1'));

  it('declares who may use it', () => {
    expect(routesOf(site).length).toBeGreaterThan(70);
    expect(routesOf(site).filter(({ role }) => !ROLES.includes(role))).toEqual([]);
  });

  it('under /admin is for staff, and under /account for members', () => {
    const weakerThan = (start, least) =>
      routesOf(site).filter(({ path, role }) => path.startsWith(start) && !hasRole({ role }, least));
    expect([...weakerThan('/admin', 'moderator'), ...weakerThan('/account', 'member')]).toEqual([]);
  });

  it.each(ROLES.slice(0, -1))('above the role %s turns it away', async (role) => {
    const visitor = role === 'guest' ? site.visitor() : await site.signIn(role);
    const wrong = [];
    for (const route of pageRoutes().filter((each) => !hasRole({ role }, each.role))) {
      const answer = await visitor[route.method](sampleAddress(route.path));
      const isTurnedAway = role === 'guest' ? answer.location?.startsWith('/login') : answer.status === 403;
      if (!isTurnedAway) wrong.push(`${route.name} gave ${answer.status}`);
    }
    expect(wrong).toEqual([]);
  });

  it('that writes refuses another site, and a signed-in form without its token', async () => {
    const admin = await site.signIn('admin');
    // Without one, a suspended member's form is turned away before its token matters.
    const ticket = await site.get(OneTimeLinks).issue('suspended', await site.createMember());
    const wrong = [];
    for (const { name, path } of pageRoutes().filter(({ method }) => method === 'post')) {
      const crossSite = await admin.post(sampleAddress(path), {}, { 'sec-fetch-site': 'cross-site' });
      const withoutToken = await admin.postExactly(sampleAddress(path), { ticket });
      // To show its form again an action first looks for its item, and the sample address has none.
      if (crossSite.status !== 403 || ![403, 404, 410].includes(withoutToken.status))
        wrong.push(`${name}: ${crossSite.status}, ${withoutToken.status}`);
    }
    expect(wrong).toEqual([]);
  });

  it('answers nonsense without a server error', async () => {
    const nonsense = `'"<b>\u0000%_\\🤔`;
    const query = ['q', 'page', 'sort', 'token', 'next', 'status', 'role', 'tag', 'genre', 'action'].map(
      (name) => `${name}=${encodeURIComponent(nonsense)}`,
    );
    const admin = await site.signIn('admin');
    const wrong = [];
    for (const { name, path } of routesOf(site).filter(({ method }) => method === 'get')) {
      const odd = path.replace(/[{}]/g, '').replace(/:\w+/g, encodeURIComponent(nonsense));
      for (const address of [
        odd,
        `${sampleAddress(path)}?${query.filter((each) => !each.startsWith('page')).join('&')}`,
        `${sampleAddress(path)}?${query[1]}`,
      ]) {
        const { status, body } = await admin.get(address);
        if (status >= 500 || body.includes('"<b>')) wrong.push(`${name} at ${address}`);
      }
    }
    expect(wrong).toEqual([]);
  });
});

describe('a route that declares nothing', () => {
  @Controller('forgotten')
  class ForgottenController {
    @Get()
    show() {
      return json('secret');
    }
  }

  @Module({ imports: [AppModule], controllers: [ForgottenController] })
  class Root {}

  const site = useSite({ root: Root });

  it('is closed even to an admin', async () => {
    expect((await (await site.signIn('admin')).get('/forgotten')).status).toBe(403);
    expect((await site.guest.get('/forgotten')).status).toBe(403);
  });
});
