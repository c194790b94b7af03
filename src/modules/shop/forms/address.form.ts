import { applyDecorators } from '@nestjs/common';
import { Line, phrase, Rule } from '../../../framework';
import { COUNTRIES } from '../../../framework/i18n';
import type { Address } from '../addresses/address';

const NeededLine = (field: keyof Address): PropertyDecorator =>
  applyDecorators(
    Line({ max: 100, optional: true }),
    Rule<string, AddressForm>(phrase('Fill this in.'), (text, form) => text !== '' || !form.needs(field)),
  );

export class AddressForm implements Address {
  @NeededLine('name')
  name = '';

  @NeededLine('line1')
  line1 = '';

  @Line({ max: 100, optional: true })
  line2 = '';

  @NeededLine('town')
  town = '';

  @Line({ max: 100, optional: true })
  region = '';

  @Line({ max: 20, optional: true })
  postcode = '';

  @Rule<string, AddressForm>(
    phrase('Choose a country from the list.'),
    (code, form) => COUNTRIES.includes(code) || !form.needs('country'),
  )
  country = '';

  /** A checkout can do without some of the fields that an address must have. */
  needs(field: keyof Address): boolean {
    return ['name', 'line1', 'town', 'country'].includes(field);
  }
}
