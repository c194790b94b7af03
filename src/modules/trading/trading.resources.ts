import { AuthorResource, oneOf, orNull, resource, type Shaped, Time, Type, Url } from '../api';
import type { Goods } from './deals/deal.presenter';
import { STEPS } from './entities/deal-message.entity';
import { DEAL_KINDS, STATES } from './entities/deal.entity';
import { AUDIENCES } from './entities/offer.entity';
import { UNITS } from './nearby/distances';

const GOODS_FIELDS = {
  gameId: Type.Integer(),
  title: Type.String(),
  copyId: orNull(Type.Integer()),
  platform: Type.String(),
};

const PRICE_FIELDS = {
  price: orNull(Type.Integer({ description: 'In minor units, such as cents.' })),
  currency: Type.String(),
};

const GoodsResource = resource('Goods', GOODS_FIELDS);

const Fingerprint = Type.String({
  description: 'Send it with your request or step, which then gives 409 if the terms have changed meanwhile.',
});

const Details = Type.Object({
  platform: Type.String(),
  format: Type.String(),
  store: Type.String(),
  condition: orNull(Type.String()),
  note: Type.String(),
});

export const OfferResource = resource('Offer', {
  id: Type.Integer(),
  url: Url,
  ...GOODS_FIELDS,
  owner: orNull(AuthorResource),
  kinds: Type.Array(oneOf(DEAL_KINDS)),
  ...PRICE_FIELDS,
  audience: oneOf(AUDIENCES),
  note: Type.String(),
  fingerprint: Fingerprint,
  isPromised: Type.Boolean(),
  town: orNull(Type.String()),
  distance: orNull(Type.Integer({ description: 'Rough, between the centres of your town and theirs.' })),
  unit: orNull(oneOf(UNITS)),
  createdAt: Time,
});

export const DealResource = resource('Deal', {
  id: Type.Integer(),
  url: Url,
  kind: oneOf(DEAL_KINDS),
  state: oneOf(STATES),
  ...GOODS_FIELDS,
  swap: orNull(GoodsResource),
  ...PRICE_FIELDS,
  isOwner: Type.Boolean(),
  partner: orNull(AuthorResource),
  dueOn: orNull(Type.String({ format: 'date' })),
  fingerprint: Fingerprint,
  steps: Type.Array(oneOf(STEPS), { description: 'What you may do next.' }),
  updatedAt: Time,
});

export const DealMessageResource = resource('DealMessage', {
  id: Type.Integer(),
  author: orNull(AuthorResource),
  happening: orNull(Type.String({ description: 'A step, or request, confirm, revise or lapse.' })),
  body: Type.String({ description: 'Plain text.' }),
  revision: orNull(
    Type.Object({ before: Details, after: Details }, { description: 'Of a copy, with revise.' }),
  ),
  createdAt: Time,
});

export function goodsFieldsOf({ game, copy }: Goods): Shaped<typeof GoodsResource> {
  return { gameId: game.id, title: game.title, copyId: copy?.id ?? null, platform: copy?.platform ?? '' };
}
