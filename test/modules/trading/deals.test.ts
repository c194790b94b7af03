import { DAY, Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { todayIn } from '../../../src/framework/time';
import { Members } from '../../../src/modules/auth';
import { Copies } from '../../../src/modules/collections';
import { Games } from '../../../src/modules/games';
import { daysAfter, Deal } from '../../../src/modules/trading';
import { CopyReservations } from '../../../src/modules/trading/deals/copy-reservations.service';
import { Reminders } from '../../../src/modules/trading/deals/reminders.service';
import { apiFor } from '../../support/api';
import { travelTo } from '../../support/clock';
import { setStatus, showCollectionTo } from '../../support/collections';
import { befriend, signInAll, toward } from '../../support/friends';
import { mailTo, notificationsOf } from '../../support/notifications';
import { useSite } from '../../support/site';
import { addCopy, ask, newGame, offerCopy, ownerIdOf, statusOf, take } from '../../support/trading';

const site = useSite();
let owner, ada, bo;
beforeEach(async () => {
  [owner, ada, bo] = await signInAll(site, 3);
});

const inDays = (days) => daysAfter(todayIn('UTC'), days);
const subjectsTo = async (member) => (await mailTo(site, member)).map(({ subject }) => subject);

async function lend(offer, borrower, days = 14) {
  const deal = await ask(borrower, offer);
  await take(owner, deal, 'accept');
  await take(owner, deal, 'handOver', { dueOn: inDays(days) });
  return deal;
}

describe('an offer', () => {
  it('takes a price as people type it, in the site’s currency only, and keeps a refused form', async () => {
    const path = `/trading/copies/${(await addCopy(site, owner)).id}/offer`;
    for (const price of ['12.5', '12,50', '$12.50', '12.50 usd'])
      expect((await owner.follow(owner.post(path, { kinds: 'sale', price }))).text('.badge--price')).toBe(
        'US$12.50',
      );
    for (const price of ['', '-1', '€12', '1.005', 'cheap']) {
      const answer = await owner.post(path, { kinds: 'sale', price, note: 'Kept' });
      expect([Object.keys(answer.errors), answer.form().fields['note']]).toEqual([['price'], 'Kept']);
    }
    expect((await owner.post(path, { kinds: 'loan', price: '5' })).errors).toHaveProperty('price');
    expect((await owner.post(path, {})).errors).toHaveProperty('kinds');
    expect((await ada.post(path, { kinds: 'loan' })).status).toBe(403);
    expect((await ada.post(`${path}/delete`)).status).toBe(403);
  });

  it('is asked for once by each member, in a way that it is offered, and never by its owner', async () => {
    const offer = await offerCopy(site, owner);
    const refused = await ada.post(offer.path, { kind: 'sale', body: 'My words' });
    expect([refused.status, refused.form('#request-form').fields['body']]).toEqual([422, 'My words']);
    expect((await owner.post(offer.path)).status).toBe(403);
    const answers = await Promise.all([ada.post(offer.path), ada.post(offer.path)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
  });

  it('takes open requests with it when it is withdrawn or its copy is removed', async () => {
    const [withdrawn, removed] = [await offerCopy(site, owner), await offerCopy(site, owner)];
    const deals = [await ask(ada, withdrawn), await ask(ada, removed)];
    await owner.post(`/trading/copies/${withdrawn.copy.id}/offer/delete`);
    await site.get(Copies).remove(removed.copy);
    for (const deal of deals) expect(await statusOf(ada, deal)).toBe('Called off');
    expect([(await ada.get(withdrawn.path)).status, (await ada.get(removed.path)).status]).toEqual([
      404, 404,
    ]);
    expect(await notificationsOf(site, ada)).toHaveLength(2);
    expect(await notificationsOf(site, owner)).toEqual([]);
  });
});

describe('a loan', () => {
  it('goes from request to return, each step by the right member, and frees the copy for the next', async () => {
    const offer = await offerCopy(site, owner);
    const [deal, next] = [await ask(ada, offer), await ask(bo, offer)];
    expect((await ada.post(deal.path, { step: 'accept' })).status).toBe(409);
    expect((await owner.post(deal.path, { step: 'return' })).status).toBe(409);
    await take(owner, deal, 'accept');
    for (const dueOn of ['', inDays(-1), inDays(400), '2027-02-30', 'soon'])
      expect((await owner.post(deal.path, { step: 'handOver', dueOn })).errors).toHaveProperty('dueOn');
    await take(owner, deal, 'handOver', { dueOn: inDays(7) });
    expect(await statusOf(ada, deal)).toBe('On loan');
    for (const step of ['return', 'cancel']) expect((await ada.post(deal.path, { step })).status).toBe(409);
    expect((await owner.visit(next.path)).has('[value=accept]')).toBe(false);
    await expect(site.get(Copies).remove(offer.copy)).rejects.toThrow('promised or on loan');

    await take(owner, deal, 'return');
    expect([await statusOf(ada, deal), await ownerIdOf(site, offer.copy)]).toEqual([
      'Returned',
      owner.member.id,
    ]);
    await take(owner, next, 'accept');
  });

  it('reminds the borrower before and on the due date and both after it, once each, until it is back', async () => {
    const offer = await offerCopy(site, owner);
    const deal = await lend(offer, ada, 3);
    const due = Date.parse(`${inDays(3)}T09:30Z`);
    const remindersOn = async (days) => {
      await site.takeMail();
      travelTo(due + days * DAY);
      await Promise.all([site.get(Reminders).sendDue(), site.get(Reminders).sendDue()]);
      const mail = await site.takeMail();
      return [ada, owner].map(({ member }) =>
        mail.filter(({ to }) => to === member.email).map(({ subject }) => subject.split('” ')[1]),
      );
    };
    expect(await remindersOn(-3)).toEqual([[], []]);
    expect(await remindersOn(-2)).toEqual([['is due back in 2 days'], []]);
    expect(await remindersOn(-1)).toEqual([[], []]);
    expect(await remindersOn(0)).toEqual([['is due back today'], []]);
    expect(await remindersOn(3)).toEqual([['is 3 days overdue'], ['is 3 days overdue']]);
    owner = await site.signInAs(owner.member);
    expect(await statusOf(owner, deal)).toBe('Overdue');
    await take(owner, deal, 'moveDue', { dueOn: inDays(20) });
    expect(await remindersOn(10)).toEqual([[], []]);
    owner = await site.signInAs(owner.member);
    await take(owner, deal, 'return');
    expect(await remindersOn(40)).toEqual([[], []]);
  });
});

describe('a sale or a trade', () => {
  it('moves the copy at the price that was asked for, and ends the offer and the other requests', async () => {
    const offer = await offerCopy(site, owner, { kinds: 'sale', price: '10' });
    const [deal, other] = [await ask(ada, offer, { kind: 'sale' }), await ask(bo, offer, { kind: 'sale' })];
    await owner.post(`/trading/copies/${offer.copy.id}/offer`, { kinds: 'sale', price: '99' });
    await take(owner, deal, 'accept');
    expect((await ada.post(deal.path, { step: 'complete' })).status).toBe(409);
    await take(owner, deal, 'complete');
    expect((await ada.visit(deal.path)).text('#status')).toBe('Completed US$10.00');
    expect(await ownerIdOf(site, offer.copy)).toBe(ada.member.id);
    expect([await statusOf(bo, other), (await bo.get(offer.path)).status]).toEqual(['Called off', 404]);
  });

  it('swaps two copies when both members confirm, both or neither', async () => {
    const [offer, swap] = [await offerCopy(site, owner, { kinds: 'trade' }), await addCopy(site, ada)];
    const owners = async () => [await ownerIdOf(site, offer.copy), await ownerIdOf(site, swap)];
    expect((await bo.post(offer.path, { kind: 'trade', swapCopyId: swap.id })).errors).toHaveProperty(
      'swapCopyId',
    );
    const deal = await ask(ada, offer, { kind: 'trade', swapCopyId: swap.id });
    await take(owner, deal, 'accept');
    await take(owner, deal, 'complete');
    expect((await owner.post(deal.path, { step: 'complete' })).status).toBe(409);

    const copies = site.get(Copies);
    const transfer = copies.transfer.bind(copies);
    const spy = jest
      .spyOn(copies, 'transfer')
      .mockImplementationOnce(transfer)
      .mockRejectedValueOnce(new Error('Cut'));
    expect((await ada.post(deal.path, { step: 'complete' }).finally(() => spy.mockRestore())).status).toBe(
      500,
    );
    expect(site.takeErrors()).toHaveLength(1);
    expect([await owners(), await statusOf(ada, deal)]).toEqual([
      [owner.member.id, ada.member.id],
      'Accepted',
    ]);

    await take(ada, deal, 'complete');
    expect(await owners()).toEqual([ada.member.id, owner.member.id]);
  });
});

describe('a copy is never promised twice', () => {
  it('when twenty members race for it', async () => {
    const offer = await offerCopy(site, owner, { kinds: 'sale', price: '5' });
    const racers = await signInAll(site, 20);
    const deals = await Promise.all(racers.map((racer) => ask(racer, offer, { kind: 'sale' })));
    const race = async (step) =>
      (await Promise.all(deals.map(({ path }) => owner.post(path, { step })))).map(({ status }) => status);
    const accepted = await race('accept');
    expect(accepted.toSorted()).toEqual([303, ...Array(19).fill(409)]);
    expect((await ada.post(offer.path, { kind: 'sale' })).status).toBe(409);
    expect(await race('complete')).toEqual(accepted);
    expect(await ownerIdOf(site, offer.copy)).toBe(racers[accepted.indexOf(303)].member.id);
  });

  it('when two owners accept it in return at the same moment', async () => {
    const swap = await addCopy(site, ada);
    const offers = [
      await offerCopy(site, owner, { kinds: 'trade' }),
      await offerCopy(site, bo, { kinds: 'trade' }),
    ];
    const deals = [];
    for (const offer of offers) deals.push(await ask(ada, offer, { kind: 'trade', swapCopyId: swap.id }));
    const answers = await Promise.all(
      [owner, bo].map((each, index) => each.post(deals[index].path, { step: 'accept' })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
    expect(await site.get(CopyReservations).of([swap.id, ...offers.map(({ copy }) => copy.id)])).toHaveLength(
      2,
    );
  });
});

describe('a thread', () => {
  it('is for the two alone, shows text as typed, mails a burst once, and ends with a no', async () => {
    const deal = await ask(ada, await offerCopy(site, owner), { body: 'Hi <b>there</b>' });
    await site.takeMail();
    for (const body of ['One', `@${bo.member.username}`])
      await ada.submit(deal.path, { body }, '#message-form');
    expect(await subjectsTo(owner)).toEqual([expect.stringContaining('sent you a message')]);
    expect((await owner.visit(deal.path)).texts('.deal__message p + p')).toEqual([
      'Hi <b>there</b>',
      'One',
      `@${bo.member.username}`,
    ]);
    expect(await notificationsOf(site, bo)).toEqual([]);
    for (const outsider of [bo, await site.signIn('admin')]) {
      const answers = [
        outsider.get(deal.path),
        outsider.post(deal.path, { step: 'accept' }),
        outsider.post(`${deal.path}/messages`, { body: 'Hi' }),
      ];
      expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([404, 404, 404]);
    }
    await take(owner, deal, 'decline');
    const late = await ada.post(`${deal.path}/messages`, { body: 'Please?' });
    expect([late.status, late.form('#message-form').fields['body']]).toEqual([409, 'Please?']);
  });
});

it('a block ends what is not handed over, and leaves a loan with its reminders but no thread', async () => {
  const [lent, promised] = [await offerCopy(site, owner), await offerCopy(site, owner)];
  const [loan, deal] = [await lend(lent, ada, 3), await ask(ada, promised)];
  await take(owner, deal, 'accept');
  await toward(ada, owner, 'block');
  expect([await statusOf(owner, loan), await statusOf(owner, deal)]).toEqual(['On loan', 'Called off']);
  for (const member of [ada, owner])
    expect((await member.post(`${loan.path}/messages`, { body: 'Hi' })).status).toBe(409);
  expect((await ada.post(promised.path)).status).toBe(404);
  await take(owner, await ask(bo, promised), 'accept');
  await take(owner, loan, 'moveDue', { dueOn: inDays(4) });
  expect(await notificationsOf(site, ada)).toEqual([]);
  await site.takeMail();
  travelTo(`${inDays(4)}T10:00Z`);
  await site.get(Reminders).sendDue();
  expect(await subjectsTo(ada)).toEqual([expect.stringContaining('due back today')]);
});

it('a deal outlives a merge of its game and one of its members, and goes with the second', async () => {
  const [lent, promised] = [await offerCopy(site, owner), await offerCopy(site, owner)];
  const [loan, deal] = [await lend(lent, ada), await ask(ada, promised, { body: 'My address' })];
  await take(owner, deal, 'accept');
  const into = await newGame(site);
  await site.get(Games).merge(lent.game, into);
  for (const { path } of [loan, lent]) expect((await owner.visit(path)).text('.offer h2')).toBe(into.title);

  await site.get(Members).delete(ada.member, { eraseWriting: false });
  expect(await statusOf(owner, deal)).toBe('Called off');
  expect((await owner.visit(deal.path)).body).not.toContain('My address');
  await take(owner, loan, 'return');
  const another = await lend(promised, bo);
  await site.get(Members).delete(owner.member, { eraseWriting: false });
  expect(await statusOf(bo, another)).toBe('Called off');
  expect(await site.database.getRepository(Deal).findOneBy({ id: loan.id })).toBeNull();
});

it('turned off, trading has no pages, sends no reminders or alerts, and holds no copy back', async () => {
  const offer = await offerCopy(site, owner);
  const loan = await lend(offer, ada, 1);
  const { game } = await offerCopy(site, owner);
  await site.settle();
  await befriend(site, owner, ada);
  await setStatus(ada, game, 'wishlist');
  const settings = site.get(Settings);
  const names = site.get(Features).all.map(({ name }) => name);
  await settings.turnOnOnly(names.filter((name) => name !== 'trading' && settings.isOn(name)));
  for (const path of [loan.path, '/games/nearby']) expect((await ada.get(path)).status).toBe(404);
  await site.takeMail();
  await showCollectionTo(owner, 'friends');
  travelTo(`${inDays(1)}T10:00Z`);
  await site.get(Reminders).sendDue();
  expect(await subjectsTo(ada)).toEqual([]);
  await site.get(Copies).remove(offer.copy);
  await settings.turnOn('trading');
  expect(await statusOf(await site.signInAs(ada.member), loan)).toBe('Called off');
});

it('a program can offer, ask, write and complete', async () => {
  const [seller, buyer] = [await apiFor(site, owner), await apiFor(site, ada)];
  const copy = await addCopy(site, owner);
  const offer = (await seller.post(`/copies/${copy.id}/offer`, { kinds: ['sale'], price: '7.50' })).json;
  expect((await seller.get('/offers/mine')).json.items).toEqual([expect.objectContaining({ price: 750 })]);
  const { id } = (await buyer.post(`/offers/${offer.id}/deals`, { kind: 'sale' })).json;
  await buyer.post(`/deals/${id}/messages`, { body: 'Friday?' });
  expect((await seller.get(`/deals/${id}/messages`)).json.items.map(({ body }) => body)).toEqual([
    '',
    'Friday?',
  ]);
  expect((await buyer.patch(`/deals/${id}`, { step: 'accept' })).status).toBe(409);
  expect((await seller.patch(`/deals/${id}`, { step: 'accept' })).json.steps).toEqual(['complete', 'cancel']);
  await seller.delete(`/copies/${copy.id}/offer`);
  await seller.patch(`/deals/${id}`, { step: 'complete' });
  expect((await buyer.get('/deals')).json.items).toEqual([expect.objectContaining({ state: 'completed' })]);
  expect((await (await apiFor(site, bo)).get(`/deals/${id}`)).status).toBe(404);
});

it('news of an offer or a deal is read with its page', async () => {
  const game = await newGame(site);
  await befriend(site, owner, ada);
  await setStatus(ada, game, 'wishlist');
  const offer = await offerCopy(site, owner, {}, game);
  await site.settle();
  const deal = await ask(bo, offer);
  for (const [member, { path }] of [
    [ada, offer],
    [owner, deal],
  ]) {
    expect(await notificationsOf(site, member)).toEqual([expect.stringContaining('New')]);
    await member.visit(path);
    expect(await notificationsOf(site, member)).toEqual([expect.not.stringContaining('New')]);
  }
});
