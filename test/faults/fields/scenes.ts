import { mkdirSync, writeFileSync } from 'node:fs';
import { TOTP } from 'otpauth';
import { DAY, fromNow, Jobs, Settings } from '../../../src/framework';
import { Members } from '../../../src/modules/auth';
import { OneTimeLinks } from '../../../src/modules/auth/one-time-links.service';
import { SecondFactors } from '../../../src/modules/auth/two-factor/second-factors.service';
import { UnsubscribeTokens } from '../../../src/modules/notifications/unsubscribe-tokens.service';
import { ProviderSettings } from '../../../src/modules/providers/providers.settings';
import { SETTLE } from '../../../src/modules/shop/paypal/paypal-payments.service';
import { ShopSettings } from '../../../src/modules/shop/shop.settings';
import { addKeptFile } from '../../support/kept-files';
import { addSubscribers } from '../../support/newsletter';
import { addProduct, ADDRESS, below, buy, putInCart } from '../../support/shop';
import { PASSWORD } from '../../support/site';
import { addApp, Device } from '../../support/two-factor';
import type { Visitor } from '../../support/visitor';
import { newText, nextNumber, type Stage } from './stage';
import type { Scenes } from './targets';

function signingIn(stage: Stage): Scenes {
  const { site } = stage;
  const links = site.get(OneTimeLinks);
  async function withApp() {
    const visitor = await site.signIn();
    await addApp(visitor);
    return { visitor };
  }
  async function withDevice() {
    const [visitor, device] = [await site.signIn(), new Device(site.server.config.baseUrl)];
    const fields = { name: 'Key', currentPassword: PASSWORD };
    const { json } = await visitor.post('/account/two-factor/passkeys/new/challenge', fields);
    return { visitor, device, values: { ...fields, ...device.create(json) } };
  }
  async function withPasskey() {
    const owner = await withDevice();
    await owner.visitor.follow(owner.visitor.post('/account/two-factor/passkeys/new', owner.values));
    return owner;
  }
  let known: ReturnType<typeof withPasskey>;
  const keyHolder = () => (known ??= withPasskey());
  const ticket = async () => links.issue('second-step', (await keyHolder()).visitor.member);
  const asGuest = (values: object) => ({ visitor: site.visitor(), values });
  return [
    ['POST /login', async () => asGuest({ username: (await site.createMember()).username })],
    [
      'POST /login/code',
      async () => {
        const { member } = (await keyHolder()).visitor;
        const current = await site.get(Members).find(member.id);
        const [code] = await site.get(SecondFactors).renewRecoveryCodes(current);
        return asGuest({ code, ticket: await ticket() });
      },
    ],
    ['POST /login/passkey/challenge', async () => asGuest({ ticket: await ticket() })],
    [
      'POST /login/passkey',
      async () => {
        const { device } = await keyHolder();
        return asGuest(device.get((await site.visitor().post('/login/passkey/challenge')).json));
      },
    ],
    [
      'POST /password/reset',
      async () => ({
        visitor: site.visitor(),
        address: `/password/reset?token=${await links.issue('reset', await site.createMember())}`,
      }),
    ],
    [
      'POST /confirm/address',
      async () => asGuest({ username: (await site.createMember('member', { confirmedAt: null })).username }),
    ],
    [
      'POST /email/take-back',
      async () => ({
        visitor: site.visitor(),
        address: `/email/take-back?token=${await links.issue('take-back-email', await site.createMember())}`,
      }),
    ],
    [
      'POST /suspended/delete',
      async () => asGuest({ ticket: await links.issue('suspended', await site.createMember()) }),
    ],
    ...['email', 'delete'].map((action): Scenes[number] => [
      `POST /admin/members/:id/${action}`,
      async () => ({ visitor: await site.signIn('admin'), id: (await site.createMember()).id }),
    ]),
    [
      'POST /account/two-factor/app',
      async () => {
        const visitor = await site.signIn();
        const page = await visitor.get('/account/two-factor/app');
        const code = new TOTP({ secret: page.text('.app-key code').replaceAll(' ', '') }).generate();
        return { visitor, values: { code, offer: page.attribute('[name=offer]', 'value') } };
      },
    ],
    ['POST /account/two-factor/app/delete', withApp],
    ['POST /account/two-factor/recovery-codes', keyHolder],
    ['POST /account/two-factor/passkeys/new', withDevice],
    [
      'POST /account/two-factor/passkeys/:id/delete',
      async () => ({ visitor: (await withPasskey()).visitor, id: await stage.newest('passkeys') }),
    ],
  ];
}

function unsubscribing(stage: Stage): Scenes {
  const { site } = stage;
  return [
    [
      'POST /unsubscribe/:token',
      async () => ({
        visitor: site.visitor(),
        id: site.get(UnsubscribeTokens).tokenFor(await site.createMember(), 'friend'),
      }),
    ],
    [
      'POST /newsletter/unsubscribe/:token',
      async () => {
        await addSubscribers(site, `leaver${nextNumber()}`);
        return { visitor: site.visitor(), id: await stage.newest('newsletter_subscribers', 'TRUE', 'token') };
      },
    ],
  ];
}

function restoring(stage: Stage): Scenes {
  const { admin } = stage;
  const newPost = () => stage.create('/posts', newText());
  const makers: Record<string, () => Promise<number>> = {
    '/blog': newPost,
    '/comments': async () =>
      stage.create('/comments', { itemType: 'post', itemId: await newPost(), body: newText().body }),
    '/forum/messages': async () =>
      stage.create('/messages', { topicId: await stage.newTopic(), body: newText().body }),
    '/guestbook': () => stage.create('/guestbook', { body: newText().body }),
    '/pages': () => stage.create('/pages', { ...newText(), slug: `staged-${nextNumber()}` }),
    '/reviews': async () =>
      stage.create('/reviews', { gameId: (await stage.newGame()).id, halfStars: 8, body: newText().body }),
    '/manual': () => stage.newManualPage(),
    async '/manual/files'() {
      const page = await stage.newManualPage();
      await admin.upload(`/manual/${page}/attach`, { name: 'a.txt', content: 'A file' });
      return stage.newestChangeTo(page);
    },
  };
  return Object.entries(makers).map(([base, make]) => [
    `POST ${base}/:id/restore`,
    async () => {
      const id = await make();
      await stage.post(`${base}/${id}/delete`);
      return { visitor: admin, id };
    },
  ]);
}

function undoing(stage: Stage): Scenes {
  const { admin: visitor } = stage;
  return [
    [
      'POST /manual/revisions/:id/revert',
      async () => {
        const page = await stage.newManualPage();
        const id = await stage.newestChangeTo(page);
        await visitor.submit(`/manual/${page}/edit`, { body: 'The second text' });
        return { visitor, id, values: { version: (await stage.read(`/manual/pages/${page}`)).version } };
      },
    ],
    [
      'POST /places/:type/:id/:place/delete',
      async () => {
        const places = `/places/post/${await stage.create('/posts', newText())}`;
        await stage.post(places, { name: 'The hall', latitude: '53.8', longitude: '-1.5' });
        return { visitor, address: `${places}/${await stage.newest('places')}/delete` };
      },
    ],
  ];
}

function forum(stage: Stage): Scenes {
  const { admin: visitor } = stage;
  const confirmed = 'guest-guest';
  return [
    [
      'POST /forum/topics/:id/poll/vote',
      async () => {
        const id = await stage.newTopic({ pollQuestion: 'Well?', pollOptions: 'Yes\nNo' });
        return { visitor, id, values: { options: await stage.newest('forum_poll_options') } };
      },
    ],
    [
      'POST /forum/topics/:id/split',
      async () => {
        const id = await stage.newTopic();
        const messages = await stage.create('/messages', { topicId: id, body: newText().body });
        return { visitor, id, values: { messages, forumId: await stage.newest('forums'), confirmed } };
      },
    ],
    [
      'POST /forum/topics/:id/move',
      async () => ({ visitor, id: await stage.newTopic(), values: { forumId: 1, confirmed } }),
    ],
    [
      'POST /forum/topics/:id/merge',
      async () => ({
        visitor,
        values: { into: await stage.newTopic(), confirmed },
        id: await stage.newTopic(),
      }),
    ],
  ];
}

function games(stage: Stage): Scenes {
  const { site, admin: visitor } = stage;
  return [
    [
      'POST /games/:id/merge',
      async () => ({
        visitor,
        id: (await stage.newGame()).id,
        values: { into: (await stage.newGame()).title },
      }),
    ],
    [
      'POST /collection/entries/:id/match',
      async () => {
        const list = { name: 'list.csv', content: `Title\nUnheard of ${nextNumber()}\n` };
        await visitor.upload('/account/collection/imports/new', list);
        await stage.post(`/account/collection/imports/${await stage.newest('import_runs')}`);
        await site.settle();
        const id = await stage.newest('collection_entries', 'gameId IS NULL');
        return { visitor, id, values: { game: (await stage.newGame()).title } };
      },
    ],
  ];
}

function shop({ site, program }: Stage): Scenes {
  async function withCart(visitor: Visitor) {
    const product = await addProduct(site);
    await putInCart(visitor, product);
    return { visitor, id: product.variantIds[0] };
  }
  async function withAddress() {
    const visitor = await site.signIn();
    await visitor.post('/account/addresses', ADDRESS);
    return visitor;
  }
  return [
    ['POST /cart', async () => ({ ...(await withCart(site.visitor())), page: '/cart' })],
    ['POST /cart/:id', () => withCart(site.visitor())],
    ['POST /checkout', async () => ({ ...(await withCart(site.visitor())), page: '/checkout' })],
    ['POST /checkout', async () => ({ ...(await withCart(await withAddress())), page: '/checkout' })],
    [
      'POST /shop/orders/:id/cancel',
      async () => {
        const visitor = site.visitor();
        return { visitor, address: below(await buy(visitor, await addProduct(site)), 'cancel') };
      },
    ],
    [
      'PATCH /api/v1/orders/:id',
      async () => ({
        visitor: program,
        id: (await buy(site.visitor(), await addProduct(site))).id,
        values: { status: 'paid' },
      }),
    ],
  ];
}

function upkeep(stage: Stage): Scenes {
  const { site, admin: visitor } = stage;
  async function failedJob() {
    await site.get(Jobs).add(SETTLE, { paypalId: 'NONE' }, fromNow(DAY));
    const id = await stage.newest('jobs', `name = '${SETTLE.name}'`);
    await site.database.query(`UPDATE jobs SET failedAt = runAt, lastError = 'It failed' WHERE id = ${id}`);
    return { visitor, id };
  }
  function backup() {
    const { config } = site.server;
    mkdirSync(config.dataPath('backups'), { recursive: true });
    writeFileSync(config.dataPath('backups', 'sample.tar.gz'), 'A backup');
    return { visitor, id: 'sample.tar.gz' };
  }
  return [
    ['POST /admin/jobs/:id/retry', failedJob],
    ['POST /admin/jobs/:id/delete', failedJob],
    ['POST /admin/backups/files/:name', backup],
    ['POST /admin/backups/files/:name/delete', backup],
    ['POST /admin/kept-files/:token/delete', async () => ({ visitor, id: await addKeptFile(site) })],
  ];
}

/** These leave the site as it was for the other forms. */
function places({ admin: visitor }: Stage): Scenes {
  const address = '/removed-places/post/2?name=Back&latitude=1&longitude=2';
  return [['POST /removed-places/:type/:id', async () => ({ visitor, address })]];
}

export const scenesOn = (stage: Stage): Scenes =>
  [signingIn, unsubscribing, restoring, undoing, forum, places, games, shop, upkeep].flatMap((scenes) =>
    scenes(stage),
  );

/** These turn on services of others, and leave the site without its admin. */
export function lastScenesOn({ site, admin }: Stage): Scenes {
  const settings = site.get(Settings);
  const lookUp = '/admin/games/look-up';
  return [
    [
      'POST /admin/games/look-up{/:game}',
      async () => {
        const igdb = { usesIgdb: true, igdbClientId: 'sample', igdbClientSecret: 'sample' };
        await settings.save(ProviderSettings, { ...new ProviderSettings(), ...igdb });
        return { visitor: admin, address: lookUp, values: { listing: 900_000 + nextNumber() } };
      },
    ],
    ['GET /admin/games/look-up{/:game}', () => ({ visitor: admin, address: lookUp, page: lookUp })],
    [
      'POST /shop/paypal/webhook',
      async () => {
        const paypal = { paypalClientId: 'sample', paypalSecret: 'sample', paypalWebhookId: 'sample' };
        await settings.save(ShopSettings, { paypalMode: 'sandbox', ...paypal });
        return { visitor: site.visitor() };
      },
    ],
    [
      'POST /setup',
      async () => {
        await site.database.query("UPDATE members SET role = 'member' WHERE role = 'admin'");
        return {
          visitor: site.visitor(),
          address: `/setup?token=${await site.get(OneTimeLinks).issue('setup')}`,
        };
      },
    ],
  ];
}
