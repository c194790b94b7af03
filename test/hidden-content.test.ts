import { readdirSync } from 'node:fs';
import { fillDemo } from '../src/demo/fill-demo';
import { ContentChanged, ContentRegistry, type ContentType, Events, GUEST, hasRole } from '../src/framework';
import { WritingType } from '../src/modules/writing';
import { SavedItems, ViewHistory } from '../src/modules/bookmarks';
import { Covers, Galleries, Images } from '../src/modules/media';
import { Notifications, Watches } from '../src/modules/notifications';
import { Crawler } from './support/crawler';
import { changeColumns, entityOf, setting } from './support/hiding';
import { png, statusesOf } from './support/images';
import { routesOf } from './support/routes';
import { searchAt } from './support/search';
import { PASSWORD, useSite } from './support/site';

const site = useSite({ hasStarterContent: true });

const STEM = 'zebrafinch';
const TEXT_COLUMNS =
  /^(title|name|displayName|description|excerpt|body|html|bio(Html|Excerpt)?|(sort|displayName)Key)$/;

const change = (type: ContentType, item, columns: object) => changeColumns(site, type, item, columns);

const FOR_ANY_WRITING = {
  pending: setting({ standing: 'pending' }),
  hidden: setting({ standing: 'hidden' }),
  deleted: setting({ deletedAt: new Date(), deletedById: 1 }),
};

/** A type that is not a `WritingType` needs an entry in a file of `ways-to-hide/`. */
const BY_TYPE = {};

const waysToHide = (type: ContentType) =>
  Object.entries<(site, type, item) => Promise<void>>({
    ...BY_TYPE[type.name],
    ...(type instanceof WritingType && FOR_ANY_WRITING),
  });

let types: ContentType[];
let member, uploader;
/** Items with a word of their own. Those without `hide` were out of a guest's sight from the start. */
const planted = [];

beforeAll(async () => {
  for (const file of readdirSync(`${__dirname}/ways-to-hide`))
    Object.assign(BY_TYPE, (await import(`./ways-to-hide/${file}`)).default);
  await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
  member = await site.signIn();
  uploader = await site.createMember();
  // The newest member is the one to be hidden, and must be neither the crawler nor the author of anything.
  await site.createMember();
  await site.settle();
  types = site.get(ContentRegistry).types;
  for (const type of types) {
    const all = type instanceof WritingType ? type.all() : type.visibleTo({ ...GUEST, role: 'admin' });
    for (const item of await all.getMany())
      if (!(await type.isVisible(member.member, item.id)))
        planted.push({ type, item, way: 'from the start' });
  }
  await chooseItems();
  for (const [index, plant] of planted.entries()) await mark(plant, `${STEM}${index}x`);
  for (const plant of planted) await illustrate(plant);
});

/** Rehearses the hiding and rolls it back, so that no way is tried on an item that an earlier one took along. */
async function chooseItems() {
  const rehearsalOver = new Error('Roll back');
  const rehearsal = site.database.atomically(async () => {
    for (const type of types.toSorted((a, b) => Number(b.hasOwnPage) - Number(a.hasOwnPage))) {
      for (const [way, hide] of waysToHide(type)) {
        const item = await type.listedFor(GUEST).limit(1).getOne();
        if (!item) throw new Error(`The demo has too few public items of the type ${type.name}`);
        planted.push({ type, item, way, hide });
        await hide(site, type, item);
      }
    }
    throw rehearsalOver;
  });
  await expect(rehearsal).rejects.toBe(rehearsalOver);
}

/** Puts the word at the start of each of the item's texts, and the item into each of the member's lists. */
async function mark(plant, word: string) {
  const { type, item } = plant;
  const columns = entityOf(type).columns.map(({ propertyName }) => propertyName);
  const texts = columns.filter((name) => TEXT_COLUMNS.test(name)).map((name) => [name, `${word} is here`]);
  await change(type, item, Object.fromEntries(texts));
  await site.get(Notifications).send(type.refOf(item), [{ memberId: member.member.id, onSite: 'mention' }]);
  await site.get(Watches).watch(member.member.id, type.refOf(item));
  site.get(ViewHistory).note(member.member, type.refOf(item));
  if (type.hasOwnPage && plant.hide) await site.get(SavedItems).save(member.member, type.refOf(item));
  Object.assign(plant, { word, name: `${type.name} ${item.id}, ${plant.way}` });
}

const pagesFor = (role) =>
  routesOf(site)
    .filter((route) => route.method === 'get' && hasRole({ role }, route.role))
    .map(({ path }) => path);

/** Gives the item an image of its own in each place where its type can have one. */
async function illustrate(plant) {
  const { type, word } = plant;
  const [item, file] = [type.contentOf(plant.item), await png()];
  plant.images = [];
  async function upload(place: string) {
    const image = await site.get(Images).add(uploader, file, { alt: word, caption: word });
    plant.images.push({ name: `${plant.name}, ${place}`, path: `/images/${image.token}.webp` });
    return image;
  }
  if (type.coverColumn) await site.get(Covers).choose(uploader, item, await upload('cover'));
  if (type.takes.includes('gallery')) await site.get(Galleries).add(uploader, item, await upload('gallery'));
  const column = ['html', 'bioHtml'].find((name) => entityOf(type).findColumnWithPropertyName(name));
  if (!column) return;
  const html = `${word} is here <img src="/images/${(await upload('text')).token}.webp">`;
  await site.database.getRepository(entityOf(type).target).update(item.id, { [column]: html });
  await site.database.atomically(() =>
    site.get(Events).announce(new ContentChanged(type.name, [item.id], uploader)),
  );
}

/** The names of those images that a guest or the member is given. */
async function imagesServedOf(plants) {
  const served = [];
  for (const { name, path } of plants.flatMap(({ images }) => images))
    if ((await statusesOf(path, site.guest, member)).some((status) => status !== 404)) served.push(name);
  return served;
}

/** The item's page, and every other page and API address that takes its id, linked or not. */
function addressesOf({ type, item }, role) {
  const stem = type.describe(item).path.replace(/\/\d.*/, '');
  const takesId = new RegExp(`^(${stem}|.*:type|/api/.*${type.name}s)/:id`);
  return pagesFor(role)
    .filter((path) => takesId.test(path))
    .map((path) =>
      path.replace(':type', type.name).replace(':id', item.id).replace(/[{}]/g, '').replace(/:\w+/, 'atom'),
    );
}

/** In capitals, so that a page which repeats the query does not seem to show the item. */
const searchFor = ({ word }) => searchAt(word.toUpperCase());
const suggestionsFor = ({ word }) => `/search/suggestions?q=${word.toUpperCase()}`;

/** `earlier` are addresses to read again. The words are taken out of their slugs, as a page may repeat its address. */
function crawl(visitor, earlier: Iterable<string> = []) {
  const crawler = new Crawler(visitor, STEM);
  const role = visitor.member?.role ?? 'guest';
  for (const path of pagesFor(role)) if (!/[:*{]/.test(path)) crawler.add(path);
  if (visitor.member) crawler.add('/notifications?page=2');
  if (visitor.member) crawler.add('/account/saved?page=2');
  for (const address of earlier) crawler.add(address.replace(new RegExp(`${STEM}\\d+x`, 'g'), 'x'));
  for (const plant of planted) {
    for (const address of [...addressesOf(plant, role), searchFor(plant), suggestionsFor(plant)])
      crawler.add(address);
    crawler.add(plant.type.describe(plant.item).path, Boolean(plant.hide));
  }
  return crawler.run();
}

const leaksIn = (crawler: Crawler, plants) =>
  plants.flatMap(({ word, name }) => crawler.addressesWith(word).map((address) => `${name}: ${address}`));

it('knows a way to hide every registered type', () => {
  expect(types.filter((type) => waysToHide(type).length === 0).map(({ name }) => name)).toEqual([]);
});

it('shows hidden content of no type on any page, feed, sitemap, API answer, search or notification, nor its images', async () => {
  const [toHide, unseen] = [planted.filter(({ hide }) => hide), planted.filter(({ hide }) => !hide)];
  expect(unseen.map(({ type }) => type.name)).toEqual(
    expect.arrayContaining(['post', 'forum', 'topic', 'message']),
  );

  const before = [await crawl(site.guest), await crawl(member)];
  for (const crawler of before) {
    // Or the crawl would prove nothing: it finds each word while it is public, and reaches each kind of surface.
    expect(
      toHide.filter(({ word }) => crawler.addressesWith(word).length === 0).map(({ name }) => name),
    ).toEqual([]);
    expect(crawler.addressesWith(STEM).join(' ')).toMatch(/sitemap\.xml/);
    expect(crawler.addressesWith(STEM).join(' ')).toMatch(/\/api\/v1\//);
    for (const format of ['atom', 'rss', 'json'])
      expect(leaksIn(crawler, toHide).join(' ')).toContain(`feed.${format}`);
    // A page is searched as it is now, and not in its history.
    for (const plant of toHide.filter(({ type }) => !type.isHistory)) {
      const surfaces = [searchFor(plant), ...(plant.type.hasOwnPage ? [suggestionsFor(plant)] : [])];
      expect(crawler.addressesWith(plant.word)).toEqual(expect.arrayContaining(surfaces));
    }
    expect(leaksIn(crawler, unseen)).toEqual([]);
  }
  const notifications = before[1].pages.get('/notifications') + before[1].pages.get('/notifications?page=2');
  expect(toHide.filter(({ word }) => !notifications.includes(word)).map(({ name }) => name)).toEqual([]);
  expect(before[1].addressesWith(STEM)).toEqual(
    expect.arrayContaining(['/account/saved', '/account/recent']),
  );

  expect(await imagesServedOf(planted)).toEqual(
    toHide.flatMap(({ images }) => images.map(({ name }) => name)),
  );

  for (const { type, item, hide } of toHide) await hide(site, type, item);
  await site.settle();
  expect(await imagesServedOf(planted)).toEqual([]);
  for (const [index, visitor] of [site.guest, member].entries()) {
    const after = await crawl(visitor, before[index].pages.keys());
    expect(leaksIn(after, planted)).toEqual([]);
    expect(after.addressesWith('>0 results<')).toEqual(expect.arrayContaining(planted.map(searchFor)));
    expect(after.errors).toEqual([]);
  }
});
