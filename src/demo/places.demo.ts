import { ContentRegistry, found, GUEST } from '../framework';
import type { Site } from '../framework/site';
import { formValuesOf, Geocoder, Places } from '../modules/places';
import type { Cast } from './members.demo';

const GAME_NIGHT = 'Game night returns: bring a controller and a friend';

const TOWNS_BY_NAME = {
  'The sample hall': 'Leeds, England',
  'Car share from York': 'York, England',
  'Car share from Sheffield': 'Sheffield, England',
  'Car share from Manchester': 'Manchester, England',
};

export async function addPlaces(site: Site, cast: Cast): Promise<void> {
  const posts = found(site.get(ContentRegistry).typeNamed('post'));
  const post = await posts.listedFor(GUEST).andWhere({ title: GAME_NIGHT }).getOneOrFail();
  for (const [name, search] of Object.entries(TOWNS_BY_NAME)) {
    const town = found(site.get(Geocoder).search(search)[0]);
    await site.get(Places).add(cast.demo_admin, posts.contentOf(post), formValuesOf({ ...town, name }));
  }
}
