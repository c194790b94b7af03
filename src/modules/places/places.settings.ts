import { Line, localPath, phrase, Rule, WebAddress } from '../../framework';

// What Leaflet can fill in. It stops at anything else in braces.
const PLACEHOLDERS = /\{(?:[szxyr]|-y)\}/g;

const hasPlaceholders = (address: string): boolean =>
  [/\{z\}/, /\{x\}/, /\{-?y\}/].every((needed) => needed.test(address)) &&
  !/[{}]/.test(address.replace(PLACEHOLDERS, ''));

/** The Content-Security-Policy lets pictures come from this site and over HTTPS, and from nowhere else. */
function isAllowed(address: string): boolean {
  const sample = address.replace(PLACEHOLDERS, 'a');
  if (/\s/.test(sample)) return false;
  if (localPath(sample)) return true;
  return /^https:\/\/[^/@]+\//i.test(sample) && URL.canParse(sample);
}

export class PlaceSettings {
  @Rule(
    phrase('Put {z}, {x} and {y} into the address. Besides them, only {s} and {r} may stand in braces.'),
    (address) => !address || hasPlaceholders(address),
  )
  @Rule(
    phrase('Enter an address that starts with https://, or a path on this site that starts with /.'),
    (address) => !address || isAllowed(address),
  )
  @Line({ max: 500, optional: true })
  tileAddress = '';

  @Rule<string, PlaceSettings>(
    phrase('Say whose map it is, as the provider of the tiles asks.'),
    (credit, { tileAddress }) => Boolean(credit) || !tileAddress,
  )
  @Line({ max: 200, optional: true })
  tileCredit = '';

  @WebAddress()
  tileCreditAddress = '';
}
