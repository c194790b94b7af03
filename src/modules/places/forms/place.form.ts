import { applyDecorators } from '@nestjs/common';
import { fold, Line, phrase, Rule } from '../../../framework';
import { MAX_NAME_LENGTH } from '../entities/place.entity';
import type { Point } from '../geocoding/point';

interface Axis {
  limit: number;
  /** The letters for its positive and its negative half. */
  halves: string;
}

const LATITUDE: Axis = { limit: 90, halves: 'ns' };
const LONGITUDE: Axis = { limit: 180, halves: 'ew' };

/** Takes `-33.87`, `−33,87` and `33.87° S`. Anything else gives NaN. */
function degreesIn(text: string, { limit, halves }: Axis): number {
  const plain = fold(text).replace('−', '-').replace(',', '.');
  const [, sign, digits, half = ''] = /^([+-]?)(\d*\.?\d+) ?°? ?([a-z]?)$/.exec(plain) ?? [];
  const degrees = Number(Number(digits).toFixed(6));
  if (degrees > limit || !halves.includes(half) || (sign && half)) return NaN;
  return sign === '-' || half === halves[1] ? -degrees : degrees;
}

const Degrees = (axis: Axis): PropertyDecorator =>
  applyDecorators(
    Line({ max: 40 }),
    Rule(
      phrase('Enter degrees from -{limit} to {limit}, such as 48.85.', { limit: axis.limit }),
      (text) => !Number.isNaN(degreesIn(text, axis)),
    ),
  );

export class PlaceForm {
  @Line({ max: MAX_NAME_LENGTH })
  name = '';

  @Degrees(LATITUDE)
  latitude = '';

  @Degrees(LONGITUDE)
  longitude = '';
}

export function pointIn({ latitude, longitude }: PlaceForm): Point {
  return { latitude: degreesIn(latitude, LATITUDE), longitude: degreesIn(longitude, LONGITUDE) };
}

export function formValuesOf({ name, latitude, longitude }: Point & { name: string }): PlaceForm {
  return { name, latitude: String(latitude), longitude: String(longitude) };
}
