import { mkdirSync, writeFileSync } from 'node:fs';
import { TOTP } from 'otpauth';
import { png } from '../../support/images';
import { BUYER } from '../../support/shop';
import type { Visitor } from '../../support/visitor';
import type { Cast } from './cast';
import type { Person } from './table';

export const METRICS_TOKEN = 'a-token-for-the-scraper-of-metrics';

export interface Extras {
  fields?: object;
  headers?: Record<string, string>;
  file?: { name: string; content: string | Buffer };
  json?: object;
}

interface Scene {
  cast: Cast;
  things: Record<string, unknown>;
  person: Person;
  visitor: Visitor;
}

const fillCart = ({ visitor, things }: Scene) =>
  visitor.post(`/shop/${things.product}/cart`, { quantity: 1 });
const asOwner = ({ cast }: Scene, path: string, fields = {}) => cast.browsers.owner.post(path, fields);

/** What a row's `+name` does before each of its requests, and adds to them. */
export const PREPARATIONS: Record<string, (scene: Scene) => Promise<Extras | void> | Extras | void> = {
  picture: async () => ({ file: await png() }),
  list: () => ({ file: { name: 'list.csv', content: 'Title,Year\nCeleste,2018\n' } }),

  privateCollection: async (scene) =>
    void (await asOwner(scene, '/account/collection', { visibility: 'private' })),
  historyOff: async (scene) => void (await asOwner(scene, '/account/recent/pause')),
  friendBlocked: async (scene) => void (await asOwner(scene, '/friends/friend/block')),
  noRequest: async ({ cast, things }) =>
    void (await cast.browsers.friend.post(`/trading/deals/${things.deal}`, { step: 'cancel' })),
  noAdmin: async ({ cast }) =>
    void (await cast.site.database.query("UPDATE members SET role = 'member' WHERE role = 'admin'")),

  cart: async (scene) => void (await fillCart(scene)),
  async checkout(scene) {
    await fillCart(scene);
    const { cartKey, fingerprint } = (await scene.visitor.get('/checkout')).form().fields as Record<
      string,
      string
    >;
    return { fields: { ...BUYER, cartKey, fingerprint, paymentMethod: 'offline' } };
  },

  async newApp({ person, visitor }) {
    if (person === 'guest') return;
    const page = await visitor.get('/account/two-factor/app');
    const app = new TOTP({ secret: page.text('.app-key code').replaceAll(' ', '') });
    return { fields: { offer: page.attribute('[name=offer]', 'value'), code: app.generate() } };
  },
  newPasskey: async ({ cast, person, visitor }) =>
    person === 'guest' ? {} : { fields: await cast.newPasskey(visitor, 'Key') },
  ownersPasskey: async ({ cast, visitor }) => ({ fields: await cast.passkeyAnswer(visitor) }),

  /** A scraper has the token and no account. */
  guestScrapes: ({ person }) =>
    person === 'guest' ? { headers: { authorization: `Bearer ${METRICS_TOKEN}` } } : {},
  notification({ things }) {
    const names = ['auth-algo', 'cert-url', 'transmission-id', 'transmission-sig', 'transmission-time'];
    return {
      headers: Object.fromEntries(names.map((name) => [`paypal-${name}`, 'sample'])),
      json: { resource: { id: things.paypalId } },
    };
  },
  backup({ cast }) {
    const { config } = cast.site.server;
    mkdirSync(config.dataPath('backups'), { recursive: true });
    writeFileSync(config.dataPath('backups', 'sample.tar.gz'), 'A backup');
  },
};
