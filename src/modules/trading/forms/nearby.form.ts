import { Line, OneOf, phrase, Rule } from '../../../framework';
import { MAX_RADIUS, type Range, type Unit, UNITS } from '../nearby/distances';

export class RangeForm implements Range {
  @Rule<number>(
    phrase('Choose a distance from 1 to {max}.', { max: MAX_RADIUS }),
    (radius) => radius >= 1 && radius <= MAX_RADIUS,
  )
  radius = 50;

  @OneOf(UNITS)
  unit: Unit = 'km';
}

export class HomeTownForm extends RangeForm {
  @Line({ max: 200 })
  town = '';

  /** Which one is meant, where several towns match. */
  @Line({ max: 50, optional: true })
  choice = '';
}
