import { HomeTowns } from '../../../src/modules/trading';
import { useSite } from '../../support/site';

const site = useSite();
let member;
beforeEach(async () => {
  member = await site.signIn();
});

const give = (town) => member.submit('/account/town', { town });

it.each([
  ['München, Germany', 'Munich, Germany'],
  ['Muenchen, Deutschland', 'Munich, Germany'],
  ['Torino', 'Turin, Italy'],
  ['Napoli', 'Naples, Italy'],
  ['Praha', 'Prague, Czechia'],
  ['warszawa polska', 'Warsaw, Poland'],
  ['Cologne, Germany', 'Köln, Germany'],
  ['Москва, Россия', 'Moscow, Russia'],
  ['東京', 'Tokyo, Japan'],
  ['02134', 'Brookline, MA, United States'],
  ['Beverly Hills, CA 90210', 'Beverly Hills, CA, United States'],
])('takes “%s” for %s', async (typed, town) => {
  expect((await member.follow(give(typed))).flash).toBe(`Your town is ${town}.`);
});

it.each([
  ['the start of one name', 'Münchenbern', 'Münchenbernsdorf'],
  ['the first words of a name', 'Torino di', 'Torino di Sangro'],
  ['the start of a country', 'Torino, Ita', 'Turin'],
  ['a large town’s other name and a small town’s own', 'Roma', 'Rome'],
  ['a name that two towns of a country go by', 'Frankfurt', 'Frankfurt am Main'],
  ['a foreign postal code that the US has too', 'Berlin 10115', 'New York City'],
])('asks about %s, and saves nothing until it is answered', async (_case, typed, first) => {
  const page = await give(typed);
  expect([page.status, Object.keys(page.errors)]).toEqual([422, ['choice']]);
  expect(await site.get(HomeTowns).of(member.member)).toBeNull();
  const choice = page.attribute('.choice input', 'value');
  expect((await member.follow(member.submit(page, { choice }))).flash).toContain(`Your town is ${first},`);
});
