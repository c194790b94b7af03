import { setTimeout as sleep } from 'node:timers/promises';
import { Sessions } from '../../../src/modules/auth/sessions/sessions.service';
import { useSite } from '../../support/site';

const site = useSite();

// A late write could bring back a session that the next request has ended.
it.each([{}, { remember: 'on' }])(
  'is done writing a session when a sign-in with %j answers',
  async (fields) => {
    const sessions = site.get(Sessions);
    const store = sessions.store.bind(sessions);
    let underWay = 0;
    const slowed = jest.spyOn(sessions, 'store').mockImplementation(async (id, data) => {
      underWay++;
      await sleep(100);
      await store(id, data).finally(() => underWay--);
    });
    const member = await site.signInAs(await site.createMember(), fields).finally(() => slowed.mockRestore());
    expect(underWay).toBe(0);
    expect((await member.get('/account/profile')).status).toBe(200);
  },
);
