import { ago, type Content, ContentRegistry, Database, DAY, found, GUEST } from '../framework';
import type { Site } from '../framework/site';
import { Comment, Comments, GuestCommentForm, positionOf } from '../modules/comments';
import { COMMENTS_ON_GAMES, COMMENTS_ON_POSTS, type SampleComment } from './comments.samples';
import { addRows, Filler } from './filler';
import type { Cast } from './members.demo';

const SAMPLE_GUEST = { name: 'Sample Guest', email: 'sample.guest@example.org' };
const COMMENTS_ON_AN_ITEM = 20;

export async function addComments(site: Site, cast: Cast): Promise<void> {
  const rows = site.get(Database).getRepository(Comment);

  async function add(item: Content, samples: SampleComment[], since: Date, parent?: Comment): Promise<void> {
    let time = since;
    for (const { by, body, replies = [] } of samples) {
      const form = Object.assign(new GuestCommentForm(), SAMPLE_GUEST, { body });
      const comment = await site
        .get(Comments)
        .write(by === 'guest' ? GUEST : cast[by], { item, parent }, form);
      // Each comes a little after what it follows, and none in the future.
      time = new Date(time.getTime() + (Date.now() - time.getTime()) / 9);
      await rows.update(comment.id, { createdAt: time, updatedAt: time });
      await add(item, replies, time, comment);
    }
  }

  for (const game of await itemsOf(site, 'game'))
    await add(game, COMMENTS_ON_GAMES[game.title] ?? [], ago(30 * DAY));
  for (const post of (await itemsOf(site, 'post')).reverse())
    await add(post, COMMENTS_ON_POSTS[post.title] ?? [], post.date);
}

/** Every second one answers the one before it. */
export async function addManyComments(site: Site, count: number, authorIds: number[]): Promise<void> {
  const filler = new Filler('comments');
  const posts = (await itemsOf(site, 'post')).filter(({ title }) => title.startsWith('Sample post'));
  const firstId = ((await site.get(Database).getRepository(Comment).maximum('id')) ?? 0) + 1;
  await addRows(site, Comment, count, (index) => {
    const post = found(posts[Math.floor(index / COMMENTS_ON_AN_ITEM) % posts.length]);
    const id = firstId + index;
    const parentId = index % 2 === 1 ? id - 1 : null;
    return {
      id,
      parentId,
      itemType: post.type,
      itemId: post.id,
      createdAt: post.date,
      updatedAt: post.date,
      ...filler.text(1),
      position: positionOf(id, parentId ? positionOf(parentId) : ''),
      authorId: filler.pick(authorIds),
    };
  });
}

async function itemsOf(site: Site, name: string): Promise<Content[]> {
  const type = found(site.get(ContentRegistry).typeNamed(name));
  return (await type.listedFor(GUEST).getMany()).map((item) => type.contentOf(item));
}
