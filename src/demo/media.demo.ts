import { Like } from 'typeorm';
import { type Content, ContentRegistry, Database, GUEST, type Viewer } from '../framework';
import type { Site } from '../framework/site';
import { BlogPost } from '../modules/blog';
import { Game } from '../modules/games';
import { Covers, Galleries, type Image, Images } from '../modules/media';
import type { Cast } from './members.demo';
import { type Light, paintHills } from './pictures';

const COVERS: [title: string, Light][] = [
  ['A first week in Stardew Valley', 'noon'],
  ['Outer Wilds is a game', 'night'],
];

const GALLERY: [Light, caption: string][] = [
  ['dawn', 'Six in the morning, before the watering'],
  ['dusk', 'Time to walk home'],
  ['night', 'Too late, again'],
];

export async function addPictures(site: Site, cast: Cast): Promise<void> {
  const [images, covers, galleries] = [site.get(Images), site.get(Covers), site.get(Galleries)];
  const upload = async (by: Viewer, light: Light, size: [number, number], caption = ''): Promise<Image> => {
    const file = {
      name: `hills-at-${light}.jpg`,
      content: await paintHills(light + size.join(), light, size),
    };
    return images.add(by, file, { alt: `A sample picture of hills at ${light}`, caption });
  };
  const titled = async (type: 'post' | 'game', title: string): Promise<Content> => {
    const items = site.get(Database).getRepository<BlogPost | Game>(type === 'post' ? BlogPost : Game);
    const { id } = await items.findOneByOrFail({ title: Like(`${title}%`) });
    return site.get(ContentRegistry).find(GUEST, { type, id });
  };

  for (const [index, [title, light]] of COVERS.entries()) {
    const post = await titled('post', title);
    const author = Object.values(cast).find(({ id }) => id === post.author?.id) ?? cast.demo_admin;
    await covers.choose(author, post, await upload(author, light, [1280, 720]));
    for (const [hour, caption] of index === 0 ? GALLERY : [])
      await galleries.add(author, post, await upload(author, hour, [960, 640], caption));
  }
  const { demo_moderator: curator, demo_druid: druid } = cast;
  await covers.choose(curator, await titled('game', 'Celeste'), await upload(curator, 'dusk', [480, 640]));
  const profile = await site.get(ContentRegistry).find(druid, { type: 'member', id: druid.id });
  await covers.choose(druid, profile, await upload(druid, 'dawn', [320, 320]));
}
