import { withQuery } from '../../framework';
import type { Place } from './entities/place.entity';
import type { Point } from './geocoding/point';

type PlaceRef = Pick<Place, 'id' | 'itemType' | 'itemId'>;

export const placesPath = (type: string, id: number): string => `/places/${type}/${id}`;
export const placePath = ({ itemType, itemId, id }: PlaceRef): string =>
  `${placesPath(itemType, itemId)}/${id}`;
export const removePlacePath = (place: PlaceRef): string => `${placePath(place)}/delete`;
/** A removed place is kept nowhere, so this carries all of it. */
export const restorePlacePath = ({ itemType, itemId, name, latitude, longitude }: Place): string =>
  withQuery(`/removed-places/${itemType}/${itemId}`, {
    name,
    latitude: String(latitude),
    longitude: String(longitude),
  });

export const townsPath = (): string => '/places/towns';
export const nearestTownPath = (): string => '/places/towns/nearest';

export const streetMapUrl = ({ latitude, longitude }: Point): string =>
  `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}&zoom=14`;
