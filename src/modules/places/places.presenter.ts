import type { Place } from './entities/place.entity';
import type { Point } from './geocoding/point';

const degrees = (value: number, positive: string, negative: string): string =>
  `${Math.abs(value).toFixed(4)}° ${value < 0 ? negative : positive}`;

const coordinatesOf = ({ latitude, longitude }: Point): string =>
  `${degrees(latitude, 'N', 'S')}, ${degrees(longitude, 'E', 'W')}`;

export function presentPlace(place: Place): Place & { coordinates: string } {
  return { ...place, coordinates: coordinatesOf(place) };
}
