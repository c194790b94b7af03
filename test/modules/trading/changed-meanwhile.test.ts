import { Events, Settings } from '../../../src/framework';
import { SiteSettings } from '../../../src/framework/settings';
import { todayIn } from '../../../src/framework/time';
import { CopiesMoved, Copies } from '../../../src/modules/collections';
import { daysAfter } from '../../../src/modules/trading';
import { apiFor } from '../../support/api';
import { collectionOf } from '../../support/collections';
import { signInAll } from '../../support/friends';
import { notificationsOf } from '../../support/notifications';
import { useSite } from '../../support/site';
import { addCopy, ask, moveTo, newGame, offerCopy, ownerIdOf, statusOf, take } from '../../support/trading';

const site = useSite();
let owner, ada;
beforeEach(async () => {
  [owner, ada] = await signInAll(site, 2);
});

const inDays = (days) => daysAfter(todayIn('UTC'), days);
const editorOf = ({ copy }) => `/trading/copies/${copy.id}/offer`;
const revise = (copy, changes) => {
  const { platform, format, store, condition, note } = copy;
  return site.get(Copies).revise(copy, { platform, format, store, condition, note, ...changes });
};
const dealsOf = async (member) => (await member.visit('/trading/deals')).texts('.activity');

describe('a request', () => {
  it('does not go out at a price that the buyer has not seen, and keeps their message', async () => {
    const offer = await offerCopy(site, owner, { kinds: 'sale', price: '10' });
    const page = await ada.visit(offer.path);
    await owner.post(editorOf(offer), { kinds: 'sale', price: '90' });
    const mistyped = await ada.submit(page, { body: 'x'.repeat(2001) }, '#request-form');
    expect(mistyped.status).toBe(422);
    const refused = await ada.submit(mistyped, { body: 'Friday?' }, '#request-form');
    expect([refused.status, refused.text('.badge--price')]).toEqual([409, 'US$90.00']);
    expect(refused.text('.form-problems')).toContain('The offer has changed');
    expect([await dealsOf(ada), await notificationsOf(site, owner)]).toEqual([[], []]);
    const deal = await ada.follow(ada.submit(refused, {}, '#request-form'));
    expect([deal.text('#status'), deal.text('.deal__message p + p')]).toEqual([
      'Requested US$90.00',
      'Friday?',
    ]);
  });

  it.each([
    ['the copy', 409, (offer) => revise(offer.copy, { condition: 'poor' })],
    ['the offer’s note', 409, (offer) => owner.post(editorOf(offer), { kinds: 'loan', note: 'No box' })],
    ['nothing', 303, (offer) => owner.submit(editorOf(offer))],
  ])('after %s has changed gives %d', async (_what, status, change) => {
    const offer = await offerCopy(site, owner);
    const page = await ada.visit(offer.path);
    await change(offer);
    expect((await ada.submit(page, {}, '#request-form')).status).toBe(status);
  });

  it('by a program can name the terms that it read', async () => {
    const [offer, buyer] = [
      await offerCopy(site, owner, { kinds: 'sale', price: '10' }),
      await apiFor(site, ada),
    ];
    const read = async () => ({
      kind: 'sale',
      fingerprint: (await buyer.get(`/offers/${offer.id}`)).json.fingerprint,
    });
    const stale = await read();
    await owner.post(editorOf(offer), { kinds: 'sale', price: '90' });
    expect((await buyer.post(`/offers/${offer.id}/deals`, stale)).status).toBe(409);
    expect((await buyer.post(`/offers/${offer.id}/deals`, await read())).json.price).toBe(9000);
  });
});

describe('a copy that is changed under an open deal', () => {
  it('is news to the other member, and the thread says what it was', async () => {
    const [offer, bo] = [await offerCopy(site, owner, { kinds: 'sale', price: '10' }), await site.signIn()];
    const [deal, ended] = [await ask(ada, offer, { kind: 'sale' }), await ask(bo, offer, { kind: 'sale' })];
    await take(bo, ended, 'cancel');
    await revise(offer.copy, {});
    expect(await notificationsOf(site, ada)).toEqual([]);

    await revise(offer.copy, { platform: 'NES', condition: 'poor', note: 'Cracked' });
    expect(await notificationsOf(site, ada)).toEqual([expect.stringContaining('changed the details')]);
    expect((await ada.visit(deal.path)).texts('.deal__revision dd')).toEqual([
      'SNES Physical',
      'NES Physical Damaged Cracked',
    ]);
    const { items } = (await (await apiFor(site, ada)).get(`/deals/${deal.id}/messages`)).json;
    expect(items.at(-1)).toMatchObject({
      happening: 'revise',
      revision: { before: { platform: 'SNES' }, after: { platform: 'NES' } },
    });
    expect([await notificationsOf(site, bo), (await bo.visit(ended.path)).body.includes('Cracked')]).toEqual([
      [],
      false,
    ]);
  });

  it('is not accepted in return from a page that showed it as it was', async () => {
    const [offer, swap] = [await offerCopy(site, owner, { kinds: 'trade' }), await addCopy(site, ada)];
    const deal = await ask(ada, offer, { kind: 'trade', swapCopyId: swap.id });
    const page = await owner.visit(deal.path);
    await revise(swap, { condition: 'poor' });
    expect(await notificationsOf(site, owner)).toEqual([expect.stringContaining('changed the details')]);
    const refused = await owner.submit(page, { step: 'accept' }, '#step-form');
    expect([refused.status, await statusOf(ada, deal)]).toEqual([409, 'Requested']);
    await owner.submit(refused, { step: 'accept' }, '#step-form');
    expect(await statusOf(ada, deal)).toBe('Accepted');
  });

  it('takes its offer along to another game, and ends the requests', async () => {
    const [offer, game] = [await offerCopy(site, owner), await newGame(site)];
    const deal = await ask(ada, offer);
    await site.database.atomically(() =>
      site.get(Events).announce(new CopiesMoved([offer.copy.id], game.id)),
    );
    expect([await statusOf(ada, deal), (await ada.visit(offer.path)).text('.offer h2')]).toEqual([
      'Called off',
      game.title,
    ]);
  });
});

describe('a copy that is not on the shelf', () => {
  it('shows its owner the borrower and the due date, with or without its offer, and nobody else', async () => {
    const offer = await offerCopy(site, owner);
    const deal = await ask(ada, offer);
    const pages = [
      collectionOf(owner),
      collectionOf(owner, '?view=list'),
      `/collection/games/${offer.game.id}`,
      `/games/${offer.game.id}`,
    ];
    const expectEverywhere = async (viewer, paths, texts) => {
      for (const path of paths)
        expect([path, (await viewer.visit(path)).texts('.copy-deal')]).toEqual([path, texts]);
    };
    await expectEverywhere(owner, pages, []);
    await take(owner, deal, 'accept');
    await expectEverywhere(owner, pages, [`Promised to ${ada.member.username}`]);
    await take(owner, deal, 'handOver', { dueOn: inDays(7) });
    await owner.post(`${editorOf(offer)}/delete`);
    const due = /Due back on .*/.exec((await owner.visit(deal.path)).text('#status'))[0];
    await expectEverywhere(owner, pages, [`On loan to ${ada.member.username} ${due}`]);
    expect((await owner.visit(pages[0])).attribute('.copy-deal a', 'href')).toBe(deal.path);
    for (const other of [await site.signIn('admin'), site.guest])
      await expectEverywhere(other, pages.slice(0, 2), []);
    await take(owner, deal, 'return');
    await expectEverywhere(owner, pages, []);
  });
});

describe('a form that was left open', () => {
  it('keeps a newer price and audience, and asks where both have changed one field', async () => {
    const offer = await offerCopy(site, owner, { kinds: 'sale', price: '10' });
    const [first, second] = [await owner.visit(editorOf(offer)), await owner.visit(editorOf(offer))];
    await owner.submit(editorOf(offer), { price: '20', audience: 'friends' });
    await owner.submit(first, { note: 'Boxed' });
    const saved = { price: '20.00', audience: 'friends', note: 'Boxed' };
    expect((await owner.visit(editorOf(offer))).form().fields).toMatchObject(saved);
    expect((await owner.submit(second, { price: '15' })).status).toBe(409);
    expect((await owner.visit(editorOf(offer))).form().fields).toMatchObject(saved);
  });

  it('does not read a price as one in the currency that the site has changed to', async () => {
    const offer = await offerCopy(site, owner, { kinds: 'sale', price: '25' });
    const [before, settings] = [await owner.visit(editorOf(offer)), site.get(Settings)];
    const useCurrency = (currency) => settings.save(SiteSettings, { ...settings.site, currency });
    await useCurrency('EUR');
    try {
      for (const page of [before, editorOf(offer)])
        expect((await owner.submit(page, { note: 'Boxed' })).errors).toHaveProperty('price');
      expect((await ada.visit(offer.path)).text('.badge--price')).toBe('US$25.00');
    } finally {
      await useCurrency('USD');
    }
  });

  it('does not put back an older due date', async () => {
    const deal = await ask(ada, await offerCopy(site, owner));
    await take(owner, deal, 'accept');
    await take(owner, deal, 'handOver', { dueOn: inDays(7) });
    const page = await owner.visit(deal.path);
    await take(owner, deal, 'moveDue', { dueOn: inDays(30) });
    expect((await owner.submit(page, { step: 'moveDue' }, '#step-form')).status).toBe(409);
    expect((await owner.visit(deal.path)).form('#step-form').fields['dueOn']).toBe(inDays(30));
  });

  it('keeps a newer town', async () => {
    await moveTo(ada, 'Utrecht, NL');
    const page = await ada.visit('/account/town');
    await moveTo(ada, 'Torino');
    expect((await ada.follow(ada.submit(page, { radius: 20 }))).text()).toContain('within 20 km of Turin');
  });

  it('does not share a member’s activity again', async () => {
    const page = await ada.visit('/account/friends');
    await ada.submit('/account/friends', { sharesActivity: undefined });
    await ada.submit(page, { takesRequests: undefined });
    expect((await ada.visit('/account/friends')).has('main [type=checkbox][checked]')).toBe(false);
  });
});

describe('what cannot be undone', () => {
  const pressing = async (member, path, label) =>
    member.visit((await member.visit(path)).attribute(`main a:contains("${label}")`, 'href') ?? `/no-link`);

  it('asks before a sale is completed, and says so if the deal has moved on', async () => {
    const offer = await offerCopy(site, owner, { kinds: 'sale', price: '10' });
    const deal = await ask(ada, offer, { kind: 'sale' });
    expect((await owner.visit(deal.path)).texts('#step-form button')).toEqual(['Accept']);
    await take(owner, deal, 'accept');
    expect((await owner.visit(deal.path)).texts('#step-form button')).toEqual([]);
    const question = await pressing(owner, deal.path, 'Mark as completed');
    expect([question.text('h1'), await ownerIdOf(site, offer.copy)]).toEqual([
      'Complete the deal?',
      owner.member.id,
    ]);
    await owner.submit(question);
    expect(await ownerIdOf(site, offer.copy)).toBe(ada.member.id);
    expect((await owner.visit(question.path)).flash).toBe('You cannot do that as the deal stands now.');
  });

  it('asks before an offer is withdrawn, and counts the requests that end with it', async () => {
    const offer = await offerCopy(site, owner);
    const deal = await ask(ada, offer);
    const question = await pressing(owner, editorOf(offer), 'Withdraw offer');
    expect([question.text().includes('1 request'), await statusOf(ada, deal)]).toEqual([true, 'Requested']);
    await owner.submit(question);
    expect(await statusOf(ada, deal)).toBe('Called off');
  });
});
