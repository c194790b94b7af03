import { addForum, startTopic } from '../../support/forum';
import { addGame } from '../../support/games';
import { uploadImage } from '../../support/images';
import { addPlace, placesPathOf } from '../../support/places';
import { writePost } from '../../support/posts';
import { resultsFor, searchAt } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
let staff;

const posts = (q) => resultsFor(site.guest, q, { type: 'post' });
const marksFor = async (q) =>
  (await site.guest.visit(searchAt(q, { type: 'post' }))).texts('.results__excerpt mark');

beforeAll(async () => {
  staff = await site.signIn('admin');
});

it('finds a post and a topic by their game, through its new title and its merge', async () => {
  const game = await addGame(staff, { title: 'Wombat Quest' });
  await addGame(staff, { title: 'Quokka' });
  const { id, title } = await writePost(staff, { games: 'Wombat Quest' });
  await writePost(staff, { games: 'Wombat Quest', status: 'draft' });
  await startTopic(staff, await addForum(site), { title: 'Stuck', games: 'Wombat Quest' });
  expect([await posts('wombat'), await posts('title:wombat'), await marksFor('wombat')]).toEqual([
    [title],
    [],
    ['Wombat'],
  ]);
  expect(await resultsFor(site.guest, 'wombat', { type: 'topic' })).toEqual(['Stuck']);

  await staff.submit(`/games/${game.id}/edit`, { title: 'Numbat Quest' });
  expect([await posts('wombat'), await posts('numbat')]).toEqual([[], [title]]);
  await staff.submit(`/games/${game.id}/merge`, { into: 'Quokka' });
  expect([await posts('numbat'), await posts('quokka')]).toEqual([[], [title]]);
  await staff.submit(`/blog/${id}/edit`, { games: '' });
  expect(await posts('quokka')).toEqual([]);
});

it('finds a post by the captions in its text', async () => {
  const { markdown } = await uploadImage(staff, undefined, { caption: 'Lighthouse' });
  const { title } = await writePost(staff, { body: `Before\n\n${markdown}\n\nAfter` });
  expect(await posts('lighthouse')).toEqual([title]);
});

it('finds a post by the descriptions in its gallery, for as long as they are there', async () => {
  const { id, title } = await writePost(staff);
  const image = await uploadImage(staff, undefined, { alt: 'A heron', caption: 'Estuary' });
  const gallery = `/pictures/post/${id}/gallery`;
  await staff.post(gallery, { imageId: image.id });
  expect([await posts('estuary heron'), await marksFor('estuary')]).toEqual([[title], ['Estuary']]);
  await staff.submit(image.page, { caption: 'Lagoon' });
  expect([await posts('estuary'), await posts('lagoon')]).toEqual([[], [title]]);
  await staff.post(`${gallery}/${image.id}/delete`);
  expect(await posts('lagoon')).toEqual([]);
  await staff.post(gallery, { imageId: image.id });
  await staff.submit(`/images/${image.id}/delete`);
  expect(await posts('lagoon')).toEqual([]);
});

it('finds a post by its places, through a new name and a removal', async () => {
  const post = await writePost(staff);
  await addPlace(staff, post, { name: 'Harbour Arcade' });
  expect([await posts('harbour'), await marksFor('harbour')]).toEqual([[post.title], ['Harbour']]);
  const [{ id }] = await site.database.query('SELECT id FROM places');
  await staff.post(`${placesPathOf(post)}/${id}`, { name: 'Pier Arcade', latitude: 53.8, longitude: -1.55 });
  expect([await posts('harbour'), await posts('pier')]).toEqual([[], [post.title]]);
  await staff.post(`${placesPathOf(post)}/${id}/delete`);
  expect(await posts('pier')).toEqual([]);
});
