import { phrase, Rule } from '../../../framework';
import { BUILT_IN_ACCENT } from '../accent';

export class AccentForm {
  @Rule(phrase('Enter a colour such as #5a32d6.'), (colour) => /^#?([\da-f]{3}){1,2}$/i.test(colour))
  colour = BUILT_IN_ACCENT;
}

/** The file itself arrives as an `Upload`. */
export class LogoForm {
  file = '';
}
