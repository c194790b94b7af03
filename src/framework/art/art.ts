import { Dice, seedOf } from './dice';
import { PALETTES } from './palettes';
import { COVERS, LANDSCAPES } from './scenes';
import { box, path, SIZE, sprite } from './shapes';

// A fixed number of drawings, so that made-up addresses cannot fill a cache.
const VARIANTS = 10_000;

// Pictures for whatever has none. The same text always gets the same one.
export const scenePath = (text: string): string => `/assets/scenes/${seedOf(text) % VARIANTS}.svg`;

export const coverPath = (text: string): string => `/assets/covers/${seedOf(text) % VARIANTS}.svg`;

export const avatarPath = (text: string): string => `/assets/avatars/${seedOf(text) % VARIANTS}.svg`;

export function drawingAt(address: string): string | undefined {
  const [, kind, variant] = /^\/assets\/(scenes|covers|avatars)\/(\d{1,4})\.svg$/.exec(address) ?? [];
  if (!variant) return undefined;
  const dice = new Dice(variant);
  const palette = dice.pick(PALETTES);
  if (kind !== 'avatars') return svg(SIZE, dice.pick(kind === 'covers' ? COVERS : LANDSCAPES)(dice, palette));
  const [ground, figure] = dice.chance(50) ? [palette.deep, palette.light] : [palette.light, palette.night];
  return svg(12, path(box(0, 0, 12, 12), ground) + path(sprite(dice, 2.5, 2.5, 1), figure));
}

function svg(size: number, shapes: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE}" height="${SIZE}" viewBox="0 0 ${size} ${size}">${shapes}</svg>`;
}
