import { PostContent } from '../../../src/modules/blog';
import { addGame } from '../../support/games';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let allowed, barred, post, game;

beforeAll(async () => {
  [allowed, barred] = [await site.signIn(), await site.signIn()];
  // As an add-on's type might: one member of a role may see less than the others.
  const content = site.get(PostContent);
  const visibleTo = content.visibleTo.bind(content);
  content.visibleTo = (viewer) => visibleTo(viewer).andWhere(`:viewerId <> ${barred.member.id}`);
  const staff = await site.signIn('moderator');
  game = await addGame(staff, { title: 'Celeste' });
  post = await writePost(staff, { title: 'Not for everyone', games: 'Celeste' });
});

it('gives a shared page only to those whom its item’s own query lets in', async () => {
  expect([(await allowed.get(post.path)).status, (await barred.get(post.path)).status]).toEqual([200, 404]);
});

it('does the same for the other items that a shared page names', async () => {
  expect((await allowed.get(game.path)).text()).toContain('Not for everyone');
  const page = await barred.get(game.path);
  expect([page.status, page.body.includes('Not for everyone')]).toEqual([200, false]);
});
