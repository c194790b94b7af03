import { brightened, type Colour, contrastOf, hexOf, lightened, mix, parseColour } from './colour';

/** The colour that the admin chose, and the shades that are made from it. */
export interface Accent {
  chosen: string;
  light: string;
  dark: string;
  /** Behind text on artwork, in both schemes. */
  glow: string;
  /** Part of the stylesheet's address. */
  version: string;
}

// These colours and shares are those of public/css. A test reads that, and fails when the two part ways.
export const BUILT_IN_ACCENT = '#5a32d6';
const LIGHT = {
  grounds: ['#f8f6f1', '#efebe3'],
  surface: '#fff',
  onAccent: '#fff',
  tones: ['#12663f', '#7d5000', '#b01f37'],
};
const DARK = {
  grounds: ['#12101c', '#262239'],
  surface: '#1c192b',
  onAccent: '#17122b',
  tones: ['#74dfa9', '#ffd37a', '#ff9aa8'],
};
const ON_NIGHT = ['#d5cfe8', '#ffc857'];
const WASH = { badge: 0.12, notice: 0.09 };
const HOVER_BRIGHTNESS = 1.1;

// WCAG AA asks for 4.5. The rest allows for a browser's rounding of mixed colours.
const LEAST_CONTRAST = 4.6;

export function accentFrom(text: string): Accent {
  const chosen = parseColour(text);
  const shades = {
    light: nearestShade(chosen, -1, (shade) => suits(LIGHT, shade)),
    dark: nearestShade(chosen, 1, (shade) => suits(DARK, shade)),
    glow: nearestShade(chosen, -1, (shade) => standsOut(shade, ON_NIGHT.map(parseColour))),
  };
  return { chosen: hexOf(chosen), ...shades, version: Object.values(shades).join('').replaceAll('#', '') };
}

export function stylesheetOf({ light, dark, glow }: Accent): string {
  return `:root {\n  --accent: light-dark(${light}, ${dark});\n  --accent-glow: ${glow};\n}\n`;
}

/** It ends at black or white at the latest, which suit. */
function nearestShade(colour: Colour, step: number, isReadable: (shade: Colour) => boolean): string {
  let change = 0;
  while (Math.abs(change) < 255 && !isReadable(lightened(colour, change))) change += step;
  return hexOf(lightened(colour, change));
}

function suits(scheme: typeof LIGHT, shade: Colour): boolean {
  const [surface, onAccent] = [parseColour(scheme.surface), parseColour(scheme.onAccent)];
  const washes = [
    mix(shade, WASH.badge, surface),
    ...scheme.tones.map((tone) => mix(parseColour(tone), WASH.notice, surface)),
  ];
  const hovered = (colour: Colour): Colour => brightened(colour, HOVER_BRIGHTNESS);
  return (
    standsOut(shade, [...scheme.grounds.map(parseColour), surface, onAccent, ...washes]) &&
    standsOut(hovered(shade), [hovered(onAccent)])
  );
}

function standsOut(colour: Colour, others: Colour[]): boolean {
  return others.every((other) => contrastOf(colour, other) >= LEAST_CONTRAST);
}
