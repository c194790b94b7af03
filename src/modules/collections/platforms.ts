import { wordsOf } from '../../framework/text';

export const MAX_PLATFORM_LENGTH = 60;

const MAKER = /^(sony|microsoft|nintendo|sega|commodore|apple)(?=.)/;

// The names that exports and people use for one platform.
const SYNONYMS = [
  ['pc', 'pcwindows', 'windows', 'pcmicrosoftwindows'],
  ['mac', 'macintosh', 'macos'],
  ['linux', 'pclinux'],
  ['playstation', 'playstation1', 'ps1', 'psx'],
  ...[2, 3, 4, 5].map((number) => [`playstation${number}`, `ps${number}`]),
  ['xboxseriesxs', 'xboxseries', 'xboxseriesx', 'xboxseriess'],
  ['nes', 'entertainmentsystem'],
  ['snes', 'supernintendo', 'supernintendoentertainmentsystem', 'supernes'],
  ['64', 'n64'],
  ['gameboyadvance', 'gba'],
  ['megadrive', 'genesis', 'megadrivegenesis'],
];

function keyOf(name: string): string {
  const whole = wordsOf(name).join('');
  // The maker is all that tells the Commodore 64 from Nintendo's.
  const key = whole === 'commodore64' ? whole : whole.replace(MAKER, '');
  return SYNONYMS.find((names) => names.includes(key))?.[0] ?? (key || name);
}

/** Gives a platform's name as the catalogue spells it, or as it is where the catalogue lacks it. */
export function platformSpeller(known: { name: string }[]): (name: string) => string {
  const names = new Set(known.map(({ name }) => name));
  const byKey = new Map([...names].map((name) => [keyOf(name), name]));
  return (name) => (names.has(name) ? name : (byKey.get(keyOf(name)) ?? name));
}
