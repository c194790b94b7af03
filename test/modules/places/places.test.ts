import { Settings } from '../../../src/framework';
import { Features } from '../../../src/framework/site';
import { Erasure } from '../../../src/modules/writing';
import { PostContent } from '../../../src/modules/blog/post.content';
import { Place } from '../../../src/modules/places/entities/place.entity';
import { apiFor } from '../../support/api';
import { addPlace, placesAt, placesPathOf } from '../../support/places';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
const HALL = ['The hall', 53.8, -1.55];
let admin, author, post, path;

beforeAll(async () => {
  admin = await site.signIn('admin');
});

beforeEach(async () => {
  author = await site.signIn('author');
  post = await writePost(author);
  path = placesPathOf(post);
});

const rowsOf = ({ id }) => site.database.getRepository(Place).findBy({ itemType: 'post', itemId: id });

describe('editing', () => {
  it('starts from the post, and adds a town that a search found', async () => {
    expect((await author.get(post.path)).text(`a[href="${path}"]`)).toBe('Places');
    const page = await author.get(`${path}?q=springfield,+il`);
    expect(page.texts('.towns button')).toEqual(['Springfield IL, United States']);
    expect(page.text()).toContain('GeoNames (CC BY 4.0)');
    expect((await author.follow(author.submit(page, {}, '.towns form'))).flash).toBe('“Springfield” added.');
    expect(await placesAt(site.guest, post)).toEqual([['Springfield', 39.80172, -89.64371]]);
  });

  it('says what to try when a search finds nothing', async () => {
    expect((await author.get(`${path}?q=Xyzzy`)).text('#towns')).toContain('No town matches “Xyzzy”.');
  });

  it.each([
    ['-33,8688', '151.2093', -33.8688, 151.2093],
    ['33.87° S', '−70.5', -33.87, -70.5],
    ['0', '0.0000004', 0, 0],
    ['90', '180 w', 90, -180],
    ['12.3456789', '+.5', 12.345679, 0.5],
  ])('takes the coordinates %s and %s', async (latitude, longitude, ...stored) => {
    await addPlace(author, post, { latitude, longitude });
    expect(await placesAt(site.guest, post)).toEqual([['The hall', ...stored.slice(0, 2)]]);
    expect((await author.submit(path, {}, '.places form')).status).toBe(303);
  });

  it.each([
    ['latitude', '90.1'],
    ['latitude', '12 E'],
    ['latitude', ''],
    ['longitude', '-181'],
    ['longitude', '1e2'],
    ['longitude', '-3 W'],
    ['name', ' '],
    ['name', 'x'.repeat(101)],
  ])('refuses the %s “%s”, and keeps what was typed', async (field, typed) => {
    const fields = { name: 'The hall', latitude: '1', longitude: '2', [field]: typed };
    const answer = await author.post(path, fields);
    expect([answer.status, Object.keys(answer.errors)]).toEqual([422, [field]]);
    expect(answer.form('#place-form').fields).toMatchObject({ ...fields, [field]: typed.trim() });
    expect(await rowsOf(post)).toEqual([]);
  });

  it('renames, moves and removes one place, and leaves the others', async () => {
    await addPlace(author, post, { name: 'The inn' });
    await addPlace(author, post);
    const refused = await author.submit(path, { name: 'The pub', latitude: 'north' }, '.places form');
    expect([refused.status, refused.$('.places li:first-child .field__error').length]).toEqual([422, 1]);
    await author.submit(refused, { latitude: '54' }, '.places form');
    expect(await placesAt(site.guest, post)).toEqual([['The pub', 54, -1.55], HALL]);
    await author.post((await author.get(path)).attribute('[formaction]', 'formaction'));
    expect(await placesAt(site.guest, post)).toEqual([HALL]);
  });

  it('adds the same place only once', async () => {
    await addPlace(author, post);
    await expect(addPlace(author, post)).rejects.toThrow('on the map already');
  });

  it('stops at 50 places, also for requests that arrive together', async () => {
    const row = { itemType: 'post', itemId: post.id, latitude: 1, longitude: 1 };
    await site.database
      .getRepository(Place)
      .insert(Array.from({ length: 48 }, (_, n) => ({ ...row, name: `${n}` })));
    const answers = await Promise.all([...'abcd'].map((name) => author.post(path, { ...row, name })));
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 303, 422, 422]);
    expect(answers.find(({ status }) => status === 422).text('.form-problems')).toContain(
      'at most 50 places',
    );
    expect(await rowsOf(post)).toHaveLength(50);
  });

  it('is for whoever may edit the post', async () => {
    await addPlace(author, post);
    const [{ id }] = await rowsOf(post);
    const other = await site.signIn('author');
    const fields = { name: 'Mine', latitude: 1, longitude: 1 };
    expect((await other.get(post.path)).has(`a[href="${path}"]`)).toBe(false);
    expect((await other.get(path)).status).toBe(403);
    for (const address of [path, `${path}/${id}`, `${path}/${id}/delete`])
      expect((await other.post(address, fields)).status).toBe(403);
    const throughOwnPost = `${placesPathOf(await writePost(other))}/${id}`;
    expect((await other.post(throughOwnPost, fields)).status).toBe(404);
    expect(await placesAt(site.guest, post)).toEqual([HALL]);
  });

  it('by staff goes into the audit log', async () => {
    await addPlace(author, post, { name: 'Own' });
    await addPlace(admin, post);
    const log = (await admin.visit('/admin/log')).text();
    expect(log).toContain(`added the place “The hall” to “${post.title}”`);
    expect(log).not.toContain('“Own”');
  });
});

describe('reading', () => {
  it('lists the places as text', async () => {
    await addPlace(author, post, { name: '<b>Inn</b> "🎲"' });
    expect((await site.guest.get(post.path)).texts('.places li')).toEqual([
      '<b>Inn</b> "🎲" 53.8000° N, 1.5500° W',
    ]);
  });

  it('loads the map’s script and styles only where there is a map', async () => {
    const mapAssets = async () => (await site.guest.get(post.path)).body.match(/\/assets\/js\/places\.\w+/g);
    expect(await mapAssets()).toBeNull();
    await addPlace(author, post);
    expect(await mapAssets()).toEqual(['/assets/js/places.css', '/assets/js/places.js']);
    expect((await site.guest.get('/assets/site.css')).body).not.toContain('leaflet');
  });

  it('costs no query for a type that takes no places', async () => {
    const game = (await admin.post('/games/new', { title: 'Placeless' })).location;
    const queries = await site.queriesOf(() => admin.visit(game));
    expect(queries.join()).toContain('comments');
    expect(queries.join()).not.toContain('places');
    expect((await admin.get(`/places/game/${/\d+/.exec(game)[0]}`)).status).toBe(404);
  });

  it('gives the places in the API, and those of a draft only to who may see it', async () => {
    const draft = await writePost(author, { status: 'draft' });
    await addPlace(author, post);
    await addPlace(author, draft, { name: 'Secret' });
    const [guest, own] = [await apiFor(site), await apiFor(site, author)];
    expect((await guest.get(path)).json.items).toEqual([
      { id: expect.any(Number), name: 'The hall', latitude: 53.8, longitude: -1.55 },
    ]);
    expect((await guest.get(placesPathOf(draft))).status).toBe(404);
    expect((await own.get(placesPathOf(draft))).json.items[0].name).toBe('Secret');
    expect((await (await site.signIn()).get(placesPathOf(draft))).status).toBe(404);
  });

  it('names the towns in view, and says which number is missing', async () => {
    const towns = (await site.guest.get('/places/towns?south=48&west=2&north=49&east=3')).json;
    expect(towns[0].name).toBe('Paris');
    const answer = await site.guest.get('/places/towns?south=48&west=x', { accept: 'application/json' });
    expect([answer.status, answer.json.detail]).toEqual([422, 'west must be a number of degrees.']);
  });
});

it('erases the places of a post with it', async () => {
  const kept = await writePost(author);
  await addPlace(author, post);
  await addPlace(author, kept);
  const posts = site.get(PostContent);
  await site.get(Erasure).erase(posts, posts.all().whereInIds(post.id));
  expect([(await rowsOf(post)).length, (await rowsOf(kept)).length]).toEqual([0, 1]);
});

it('hides everything while the module is off, and keeps the places', async () => {
  const modules = site.get(Features).all.map(({ name }) => name);
  await addPlace(author, post);
  await site.get(Settings).turnOnOnly(modules.filter((name) => name !== 'places'));
  expect((await author.get(post.path)).has(`#places, a[href="${path}"]`)).toBe(false);
  expect((await author.get(path)).status).toBe(404);
  await site.get(Settings).turnOnOnly(modules);
  expect(await placesAt(site.guest, post)).toEqual([HALL]);
});

describe('a tile address', () => {
  const save = (fields) =>
    admin.submit('/admin/settings/places', { tileCredit: '© <Sample> tiles', ...fields });

  it.each([
    'http://tiles.example.org/{z}/{x}/{y}.png',
    '//tiles.example.org/{z}/{x}/{y}.png',
    'tiles.example.org/{z}/{x}/{y}.png',
    'https://me:secret@tiles.example.org/{z}/{x}/{y}.png',
    'https://tiles.example.org/{z}/{x}.png',
    'https://tiles.example.org/{z}/{x}/{y}.png?key={key}',
  ])('such as %s is refused', async (tileAddress) => {
    expect(Object.keys((await save({ tileAddress })).errors)).toEqual(['tileAddress']);
  });

  it('needs a credit', async () => {
    const answer = await save({ tileAddress: '/tiles/{z}/{x}/{y}.png', tileCredit: '' });
    expect(Object.keys(answer.errors)).toEqual(['tileCredit']);
  });

  it('replaces the outline and its credit', async () => {
    await addPlace(author, post);
    expect((await site.guest.get(post.path)).text('.map')).toBe('Natural Earth · GeoNames (CC BY 4.0)');
    const tileAddress = 'https://{s}.tiles.example.org/{z}/{x}/{y}{r}.png?key=1';
    await save({ tileAddress });
    const page = await site.guest.get(post.path);
    expect([page.attribute('.map', 'data-tiles'), page.text('.map')]).toEqual([
      tileAddress,
      '© <Sample> tiles',
    ]);
  });
});

describe('a place that was changed by mistake', () => {
  it('is not moved back or renamed by a page that was left open', async () => {
    await addPlace(author, post);
    const [first, second] = [await author.visit(path), await author.visit(path)];
    await admin.submit(path, { latitude: '10' }, '.places form');
    await author.submit(first, { name: 'The annex' }, '.places form');
    expect((await author.submit(second, { name: 'The barn' }, '.places form')).status).toBe(409);
    expect(await placesAt(site.guest, post)).toEqual([['The annex', 10, HALL[2]]]);
  });

  it('comes back with Undo after it was removed', async () => {
    await addPlace(author, post, { name: 'Café & 会馆' });
    const removed = await author.follow(author.post(`${path}/${(await rowsOf(post))[0].id}/delete`));
    expect(await rowsOf(post)).toEqual([]);
    expect((await (await site.signIn('author')).post(removed.form('.flash form').action)).status).toBe(403);
    await author.submit(removed, {}, '.flash form');
    expect(await placesAt(site.guest, post)).toEqual([['Café & 会馆', ...HALL.slice(1)]]);
  });
});
