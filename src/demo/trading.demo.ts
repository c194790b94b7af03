import { ago, Database, DAY, HOUR } from '../framework';
import type { Site } from '../framework/site';
import { todayIn } from '../framework/time';
import { CollectionEntries, Copies, Copy, type CopyDetails } from '../modules/collections';
import { Game } from '../modules/games';
import {
  daysAfter,
  Deal,
  type DealKind,
  DealMessage,
  Deals,
  HomeTowns,
  type Offer,
  OfferForm,
  Offers,
  Requests,
  type Step,
} from '../modules/trading';
import type { Cast, CastName } from './members.demo';

const TOWNS: Partial<Record<CastName, string>> = {
  demo_member: 'Portland, OR',
  demo_admin: 'Portland, OR',
  demo_moderator: 'Gresham, OR',
  demo_author: 'Beaverton, OR',
  demo_bard: 'Portland, OR',
  demo_ranger: 'Hood River, OR',
  demo_rogue: 'Vancouver, WA',
  demo_wizard: 'Salem, OR',
  demo_cleric: 'McMinnville, OR',
  demo_paladin: 'Longview, WA',
  demo_druid: 'Forest Grove, OR',
  demo_monk: 'Seattle, WA',
};

type Terms = Partial<OfferForm>;
type SampleOffer = [owner: CastName, title: string, platform: string, CopyDetails['condition'], Terms];

const OFFERS: SampleOffer[] = [
  [
    'demo_bard',
    'Chrono Trigger',
    'SNES',
    'good',
    { note: 'Play it with headphones. The save battery is new.' },
  ],
  ['demo_bard', 'EarthBound', 'SNES', 'fair', { audience: 'friends' }],
  ['demo_bard', 'Super Metroid', 'SNES', 'good', {}],
  ['demo_author', 'Elden Ring', 'PlayStation 5', 'mint', { kinds: ['loan', 'sale'], price: '28' }],
  ['demo_author', 'The Last of Us', 'PlayStation 3', 'good', { kinds: ['sale'], price: '6.50' }],
  ['demo_ranger', 'Hollow Knight', 'Nintendo Switch', 'mint', { kinds: ['loan', 'trade'] }],
  ['demo_rogue', 'Hades', 'Nintendo Switch', 'good', { kinds: ['trade'], note: 'For any other roguelike.' }],
  ['demo_wizard', 'Age of Empires II', 'PC', 'fair', { kinds: ['sale'], price: '0', note: 'With my notes.' }],
  ['demo_cleric', 'Halo: Combat Evolved', 'Xbox', 'good', {}],
  [
    'demo_paladin',
    'Shadow of the Colossus',
    'PlayStation 2',
    'good',
    { kinds: ['trade', 'sale'], price: '18' },
  ],
  ['demo_druid', 'Stardew Valley', 'Nintendo Switch', 'sealed', { kinds: ['sale'], price: '22' }],
  ['demo_moderator', 'Mario Kart 8', 'Nintendo Switch', 'good', {}],
  ['demo_admin', 'Half-Life 2', 'PC', 'good', { kinds: ['loan', 'trade'] }],
  ['demo_member', 'Celeste', 'Nintendo Switch', 'mint', { kinds: ['loan', 'trade'] }],
  ['demo_member', 'Portal 2', 'PC', 'good', {}],
];

/** A step or a message, and whether it is the owner's. */
type Move = [by: 'owner' | 'requester', what: Step | { says: string } | { notes: string }];
type SampleDeal = {
  title: string;
  by: CastName;
  kind: DealKind;
  swap?: string;
  asks: string;
  daysAgo: number;
  moves: Move[];
};

const LENT: Move[] = [
  ['owner', 'accept'],
  ['owner', { says: 'Gladly. I can bring it to game night on Friday.' }],
  ['requester', { says: 'Perfect. I will bring the snacks.' }],
  ['owner', 'handOver'],
];

const DEALS: SampleDeal[] = [
  {
    title: 'Halo: Combat Evolved',
    by: 'demo_member',
    kind: 'loan',
    asks: 'For one weekend?',
    daysAgo: 12,
    moves: [...LENT, ['owner', 'return']],
  },
  {
    title: 'The Last of Us',
    by: 'demo_member',
    kind: 'sale',
    asks: 'I will take it.',
    daysAgo: 9,
    moves: [
      ['owner', 'accept'],
      ['owner', 'complete'],
    ],
  },
  {
    title: 'Super Metroid',
    by: 'demo_member',
    kind: 'loan',
    asks: 'I have never played it, and people keep telling me off.',
    daysAgo: 4,
    moves: LENT,
  },
  {
    title: 'Mario Kart 8',
    by: 'demo_admin',
    kind: 'loan',
    asks: 'The family is visiting.',
    daysAgo: 3,
    moves: LENT,
  },
  {
    title: 'Celeste',
    by: 'demo_rogue',
    kind: 'trade',
    swap: 'Hades',
    asks: 'One hard game for another?',
    daysAgo: 1,
    moves: [['requester', { notes: 'The case has a small crack.' }]],
  },
  {
    title: 'Portal 2',
    by: 'demo_wizard',
    kind: 'loan',
    asks: 'I need it for a spreadsheet.',
    daysAgo: 2,
    moves: [['owner', 'accept']],
  },
];

export async function addTrading(site: Site, cast: Cast): Promise<void> {
  await site.get(Database).atomically(async () => {
    for (const [name, town] of Object.entries(TOWNS))
      await site.get(HomeTowns).save(cast[name as CastName], { town, choice: '', radius: 100, unit: 'km' });
    const offers = await addOffers(site, cast);
    for (const sample of DEALS) await addDeal(site, cast, offers, sample);
  });
}

async function addOffers(site: Site, cast: Cast): Promise<Map<string, Offer>> {
  const offers = new Map<string, Offer>();
  for (const [name, title, platform, condition, terms] of OFFERS) {
    const game = await site.get(Database).getRepository(Game).findOneBy({ title });
    if (!game) continue;
    if (title === 'Chrono Trigger')
      await site.get(CollectionEntries).setStatus(cast.demo_member.id, game.id, 'wishlist');
    const owned = { ownerId: cast[name].id, gameId: game.id, platform, format: 'physical' } as const;
    const copy =
      (await site.get(Database).getRepository(Copy).findOneBy(owned)) ??
      (await site.get(Copies).add(owned.ownerId, game.id, { platform, condition }));
    offers.set(
      title,
      await site.get(Offers).save(cast[name], copy.id, Object.assign(new OfferForm(), terms)),
    );
  }
  return offers;
}

async function addDeal(
  site: Site,
  cast: Cast,
  offers: Map<string, Offer>,
  sample: SampleDeal,
): Promise<void> {
  const { title, by, kind, swap = '', asks: body, moves } = sample;
  const offer = offers.get(title);
  const owner = Object.values(cast).find(({ id }) => id === offer?.ownerId);
  if (!offer || !owner) return;
  const swapCopyId = offers.get(swap)?.copyId ?? 0;
  const deal = await site.get(Requests).make(cast[by], offer, { kind, swapCopyId, body });
  for (const [side, what] of moves) {
    const member = side === 'owner' ? owner : cast[by];
    const copy = side === 'owner' ? deal.copy : deal.swapCopy;
    if (typeof what === 'string')
      await site.get(Deals).take(member, deal, { step: what, dueOn: daysAfter(todayIn('UTC'), 10) });
    else if ('says' in what) await site.get(Deals).say(member, deal, what.says);
    else if (copy) {
      const { platform, format, store, condition } = copy;
      await site.get(Copies).revise(copy, { platform, format, store, condition, note: what.notes });
    }
  }
  await dateBack(site.get(Database), deal, sample.daysAgo);
}

async function dateBack(database: Database, { id }: Deal, days: number): Promise<void> {
  const messages = database.getRepository(DealMessage);
  const lines = await messages.find({ where: { dealId: id }, order: { id: 'ASC' } });
  const timeOf = (index: number): Date => ago(days * DAY - index * 7 * HOUR);
  for (const [index, line] of lines.entries()) await messages.update(line.id, { createdAt: timeOf(index) });
  await database
    .getRepository(Deal)
    .update(id, { createdAt: timeOf(0), updatedAt: timeOf(lines.length - 1) });
}
