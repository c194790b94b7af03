/** Red, green and blue in sRGB, each from 0 to 255. */
export type Colour = readonly number[];

/** Takes `#rrggbb` or `#rgb`, with or without the `#`. */
export function parseColour(text: string): Colour {
  const digits = text.replace('#', '');
  const pairs = (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? [];
  return pairs.map((pair) => parseInt(pair, 16));
}

export const hexOf = (colour: Colour): string => `#${Buffer.from(colour).toString('hex')}`;

/** As CSS's `color-mix(in srgb, …)`. */
export function mix(colour: Colour, share: number, base: Colour): Colour {
  return colour.map((channel, index) => channel * share + (base[index] ?? 0) * (1 - share));
}

/** As CSS's `brightness()`. */
export function brightened(colour: Colour, factor: number): Colour {
  return colour.map((channel) => Math.min(255, channel * factor));
}

/** Moves the lightness of HSL by `change`, from -255 to 255, and keeps the hue and the saturation. */
export function lightened(colour: Colour, change: number): Colour {
  const from = (Math.max(...colour) + Math.min(...colour)) / 2;
  const to = Math.min(255, Math.max(0, from + change));
  const roomAt = (lightness: number): number => Math.min(lightness, 255 - lightness);
  const scale = roomAt(from) === 0 ? 0 : roomAt(to) / roomAt(from);
  return colour.map((channel) => Math.round(to + (channel - from) * scale));
}

/** WCAG's contrast ratio, from 1 to 21. */
export function contrastOf(a: Colour, b: Colour): number {
  const ratio = (luminanceOf(a) + 0.05) / (luminanceOf(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminanceOf(colour: Colour): number {
  const [red = 0, green = 0, blue = 0] = colour
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
