/** The scripts in living use, by their ISO 15924 codes: Unicode's recommended and limited-use ones (UAX #31). */
const SCRIPTS =
  `Latn Cyrl Grek Arab Hebr Armn Geor Ethi Thaa Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh
  Thai Laoo Khmr Mymr Tibt Mong Adlm Bali Bamu Batk Cakm Cans Cham Cher Hmnp Java Kali Lana Lepc Limb Lisu
  Mand Mtei Newa Nkoo Olck Osge Plrd Rohg Saur Sund Sylo Syrc Tale Talu Tavt Tfng Vaii Wcho Yiii`.split(
    /\s+/,
  );

/** Japanese, Korean and Chinese each mix scripts of their own. */
const MIXTURES = [
  ['Hani', 'Hira', 'Kana'],
  ['Hani', 'Hang'],
  ['Hani', 'Bopo'],
];

let patterns: RegExp[] | undefined;

/** The digits 0 to 9, `-`, `_` and accents go with any script. */
export function isOfOneScript(name: string): boolean {
  patterns ??= [...SCRIPTS.map((script) => [script]), ...MIXTURES].map((scripts) => {
    const letters = scripts.map((script) => `\\p{Script_Extensions=${script}}`).join('');
    return new RegExp(`^[${letters}\\p{Script=Inherited}0-9_-]+$`, 'u');
  });
  return patterns.some((pattern) => pattern.test(name));
}
