import { todayIn } from '../../src/framework/time';
import { daysAfter } from '../../src/modules/trading';
import { travelTo } from '../support/clock';
import { notificationsOf } from '../support/notifications';
import { useScheduledSite } from '../support/scheduler';
import { ask, newGame, offerCopy, take } from '../support/trading';

const site = useScheduledSite();

it('reminds of a loan by its own schedule, on the borrower’s morning, once each time, until it is back', async () => {
  const lender = await site.signIn('member', { username: 'lender' });
  const borrower = await site.signIn('member', { username: 'borrower', timeZone: 'Asia/Kolkata' });
  const dueOn = daysAfter(todayIn('UTC'), 5);
  const deal = await ask(borrower, await offerCopy(site, lender, {}, await newGame(site, 'Lantern Quest')));
  await take(lender, deal, 'accept');
  await take(lender, deal, 'handOver', { dueOn });
  await site.takeMail();

  const jumpTo = (days, time) => travelTo(`${daysAfter(dueOn, days)}T${time}+05:30`);
  const mailAfter = async (minutes) => {
    await site.wait(minutes);
    return (await site.takeMail()).map(({ to, subject, link }) => `${to}: ${subject} at ${link}`).sort();
  };
  const reminder = (name, text) => `${name}@example.org: “Lantern Quest” is ${text} at ${deal.path}`;

  jumpTo(-2, '08:40');
  expect(await mailAfter(15)).toEqual([]);
  // It is past nine, but nothing looks before the quarter of an hour is over.
  expect(await mailAfter(14)).toEqual([]);
  expect(await mailAfter(1)).toEqual([reminder('borrower', 'due back in 2 days')]);
  expect(await mailAfter(15)).toEqual([]);

  jumpTo(0, '08:50');
  expect(await mailAfter(15)).toEqual([reminder('borrower', 'due back today')]);

  // As after a week in which the site was down: one reminder, and not each that was missed.
  jumpTo(11, '12:00');
  expect(await mailAfter(15)).toEqual(
    ['borrower', 'lender'].map((name) => reminder(name, '11 days overdue')),
  );
  expect(await mailAfter(15)).toEqual([]);
  expect(await notificationsOf(site, await site.signInAs(borrower.member))).toEqual([
    expect.stringContaining('11 days overdue'),
  ]);

  await take(await site.signInAs(lender.member), deal, 'return');
  await site.takeMail();
  jumpTo(17, '08:50');
  expect(await mailAfter(15)).toEqual([]);
});
