import type { Site } from '../framework/site';
import { PostForm, Posts } from '../modules/blog';
import { Preferences } from '../modules/notifications';
import { type Cast, SIGN_INS } from './members.demo';

/** Comes before anything is written, or the demo would begin with a pile of mail. */
export async function turnMailOff(site: Site, cast: Cast): Promise<void> {
  for (const { id } of Object.values(cast)) await site.get(Preferences).stopMail(id);
}

export async function addMentions(site: Site, cast: Cast): Promise<void> {
  const names = Object.values(SIGN_INS).map((name) => `@${name}`);
  const fields = {
    title: 'Four seats free for co-op night',
    body: `Friday at eight, and I will heal as usual. ${names.join(', ')}: are you in?`,
    tags: 'co-op',
  };
  await site.get(Posts).write(cast.demo_cleric, Object.assign(new PostForm(), fields));
}
