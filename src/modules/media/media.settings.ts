import { phrase, Rule } from '../../framework';

const MAX = 1_000_000;

export class MediaSettings {
  @Rule<number>(phrase('Enter at most {max}.', { max: MAX }), (megabytes) => megabytes <= MAX)
  megabytesPerMember = 200;
}
