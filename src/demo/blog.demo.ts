import { ago, Database, DAY, HOUR, Tagging, Terms } from '../framework';
import type { Site } from '../framework/site';
import { formatLocalTime } from '../framework/time';
import { BlogPost, CATEGORY, PostForm, Posts, TAG } from '../modules/blog';
import { addRows, Filler } from './filler';
import type { Cast } from './members.demo';
import { SAMPLE_POSTS } from './sample-posts';

const CATEGORIES = {
  Reviews: 'What we thought, once the credits had rolled.',
  Features: 'Longer looks at how games work, and why they stay with us.',
  Guides: 'Help without the spoilers.',
  Community: 'What is happening in the hall.',
};

export async function addBlog(site: Site, cast: Cast): Promise<void> {
  const [terms, posts] = [site.get(Terms), site.get(Posts)];
  for (const [name, description] of Object.entries(CATEGORIES))
    await terms.create(CATEGORY, { name, description });
  // The welcome post goes to the start of the blog's history.
  await site
    .get(Database)
    .getRepository(BlogPost)
    .updateAll({ publishedAt: ago(200 * DAY) });
  for (const { by, daysAgo, category, isFeatured, ...fields } of SAMPLE_POSTS) {
    const categories = (await terms.named(CATEGORY, category ? [category] : [])).map(({ id }) => String(id));
    const publishAt = formatLocalTime(ago(daysAgo * DAY), 'UTC');
    const post = await posts.write(
      cast[by],
      Object.assign(new PostForm(), fields, { categories, publishAt }),
    );
    if (isFeatured) await posts.feature(cast.demo_moderator, post, true);
  }
}

export async function addManyPosts(site: Site, count: number, authorIds: number[]): Promise<void> {
  const filler = new Filler('posts');
  const kinds = [await site.get(Terms).all(CATEGORY), await site.get(Terms).all(TAG)];
  const fieldsOf = (index: number): Partial<BlogPost> => ({
    title: `Sample post ${index + 1}: ${filler.name()}`,
    ...filler.text(10),
    readingMinutes: 3,
    authorId: filler.pick(authorIds),
    status: 'published',
    publishedAt: ago(201 * DAY + Math.round(((count - index) / count) * 24_000) * HOUR),
  });
  await addRows(site, BlogPost, count, fieldsOf, (posts) =>
    site
      .get(Tagging)
      .add(
        posts.flatMap(({ id }) =>
          kinds.map((terms) => ({ item: { type: 'post', id }, term: filler.pick(terms) })),
        ),
      ),
  );
}
