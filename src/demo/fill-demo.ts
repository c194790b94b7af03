import { DemoFilling, Events, Settings } from '../framework';
import { SiteSettings } from '../framework/settings';
import type { Site } from '../framework/site';
import { Reindexing } from '../modules/search';
import { addBlog, addManyPosts } from './blog.demo';
import { addBookmarks } from './bookmarks.demo';
import { addCollections } from './collections.demo';
import { addComments, addManyComments } from './comments.demo';
import { addContactMessages } from './contact.demo';
import { addForum, addManyTopics } from './forum.demo';
import { addFriends } from './friends.demo';
import { addManyGames } from './games.demo';
import { addGuestbook } from './guestbook.demo';
import { addManual } from './manual.demo';
import { addPictures } from './media.demo';
import { addManyMembers, addMembers } from './members.demo';
import { addModeration } from './moderation.demo';
import { addNews } from './news.demo';
import { addNewsletter } from './newsletter.demo';
import { addMentions, turnMailOff } from './notifications.demo';
import { addPages } from './pages.demo';
import { addPlaces } from './places.demo';
import { addProviders } from './providers.demo';
import { addReviews } from './reviews.demo';
import { addShop } from './shop.demo';
import { addTrading } from './trading.demo';

export async function fillDemo(
  site: Site,
  { password, scale }: { password: string; scale: number },
): Promise<void> {
  await site
    .get(Settings)
    .save(SiteSettings, { name: 'The Sample Hall', tagline: 'Good games, and the people to play them with' });
  const cast = await addMembers(site, password);
  await turnMailOff(site, cast);
  await addBlog(site, cast);
  await addPlaces(site, cast);
  await addPictures(site, cast);
  await addComments(site, cast);
  await addMentions(site, cast);
  await addModeration(site, cast);
  await addForum(site, cast);
  await addManual(site, cast);
  await addPages(site, cast);
  await addGuestbook(site, cast);
  await addContactMessages(site, cast);
  await addFriends(site, cast);
  await addCollections(site, cast);
  await addReviews(site, cast);
  await addTrading(site, cast);
  await addProviders(site);
  await addNews(site, cast);
  await addNewsletter(site, cast);
  await addShop(site, cast);
  await addBookmarks(site, cast);
  await site.get(Events).announce(new DemoFilling(cast.demo_author));
  if (scale > 0) await addBulk(site, scale);
  await site.get(Reindexing).catchUp();
}

async function addBulk(site: Site, scale: number): Promise<void> {
  const memberIds = await addManyMembers(site, 1000 * scale);
  await addManyGames(site, 10_000 * scale);
  await addManyPosts(site, 1000 * scale, memberIds);
  await addManyComments(site, 10_000 * scale, memberIds);
  await addManyTopics(site, 1000 * scale, memberIds);
}
