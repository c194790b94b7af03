import type { Dice } from './dice';
import type { Palette } from './palettes';
import { box, disc, hills, land, path, ridge, SIZE, sky, sprite, stars, sun, times } from './shapes';

// A scene is square and is shown cropped both tall and wide, so what matters stays near its centre.
type Scene = (dice: Dice, palette: Palette) => string;

const mountains: Scene = (dice, { glow, light, middle, deep, night }) =>
  sky(deep, middle, light, glow) +
  sun(dice.roll(200, 400), dice.roll(215, 260), dice.roll(44, 66), glow) +
  ridge(dice, 370, 130, middle, 0.75) +
  ridge(dice, 420, 110, deep) +
  ridge(dice, 485, 90, night);

const forest: Scene = (dice, { glow, light, middle, deep, night }) => {
  const pines = (level: number, height: number, fill: string): string =>
    land(fill, (x) => {
      const unit = Math.round(dice.roll(height * 0.6, height) / 6);
      const up = `l${unit} ${-2 * unit}h${-unit / 2}`.repeat(2);
      const down = `h${-unit / 2}l${unit} ${2 * unit}`.repeat(2);
      return [
        `L${x} ${level}${up}l${unit * 0.8} ${-2 * unit}l${unit * 0.8} ${2 * unit}${down}`,
        x + unit * 3,
      ];
    });
  const moon = sun(dice.roll(220, 380), dice.roll(200, 240), dice.roll(46, 62), glow);
  return (
    sky(night, deep, middle, light) +
    stars(dice, glow, 280) +
    moon +
    pines(385, 90, middle) +
    pines(430, 120, deep) +
    pines(500, 170, night)
  );
};

const planet: Scene = (dice, { glow, light, middle, deep, night }) => {
  const radius = dice.roll(84, 112);
  const ring = (sweep: number): string =>
    `<path d="M${-radius * 1.8} 0a${radius * 1.8} ${radius * 0.4} 0 0 ${sweep} ${radius * 3.6} 0" fill="none" stroke="${glow}" stroke-width="10" opacity=".85"/>`;
  const bands = times(4, (index) =>
    path(box(-radius, -radius * 0.7 + index * radius * 0.42, radius * 2, dice.roll(8, 24)), middle, 0.6),
  );
  const globe = `<clipPath id="globe"><circle r="${radius}"/></clipPath><g clip-path="url(#globe)">${disc(0, 0, radius, light)}${bands}${disc(radius * 0.55, radius * 0.6, radius * 1.05, deep, 0.45)}</g>`;
  const body = `<g transform="translate(${dice.roll(270, 330)} 275) rotate(${dice.pick([-24, -14, 16, 26])})">${disc(0, 0, radius * 1.6, middle, 0.16)}${ring(1)}${globe}${ring(0)}</g>`;
  return (
    sky(night, night, deep) +
    stars(dice, glow, SIZE) +
    body +
    disc(dice.pick([130, 470]), dice.roll(150, 190), dice.roll(10, 20), middle)
  );
};

const horizon: Scene = (dice, { glow, light, middle, deep, night }) => {
  const slits = times(5, (index) => box(0, 272 + index * 18, SIZE, 3 + index * 1.6));
  const setting = `<mask id="slits">${path(box(0, 0, SIZE, SIZE), '#fff')}${path(slits, '#000')}</mask><g mask="url(#slits)">${sun(300, 272, dice.roll(84, 108), glow)}</g>`;
  const lines =
    times(21, (index) => `M${index * 30} 360L${(index - 10) * 150 + 300} ${SIZE}`) +
    times(8, (index) => `M0 ${360 + index * index * 4.5}H${SIZE}`);
  const floor = `${path(box(0, 360, SIZE, 240), night)}<path d="${lines}" stroke="${light}" stroke-width="1.5" opacity=".6"/>`;
  return (
    sky(night, deep, middle, light) + stars(dice, glow, 220) + setting + ridge(dice, 362, 50, deep) + floor
  );
};

const city: Scene = (dice, { glow, light, middle, deep, night }) => {
  let windows = '';
  const towers = (level: number, height: number, fill: string, isLit = false): string =>
    land(fill, (x) => {
      const [columns, top] = [dice.roll(2, 4), level - dice.roll(0, height)];
      const light = (index: number): string =>
        box(x + 8 + (index % columns) * 13, top + 12 + Math.floor(index / columns) * 17, 6, 8);
      if (isLit) windows += times(columns * 6, (index) => (dice.chance(32) ? light(index) : ''));
      return [`H${x}V${top}`, x + columns * 13 + 10];
    });
  const skyline = towers(360, 120, middle) + towers(410, 130, deep) + towers(470, 140, night, true);
  return (
    sky(deep, middle, light, glow) +
    sun(dice.roll(200, 400), 225, dice.roll(50, 70), glow) +
    skyline +
    path(windows, glow, 0.85)
  );
};

const sea: Scene = (dice, { glow, light, middle, deep, night }) => {
  const x = dice.roll(230, 370);
  const ship = path(
    `M${x - 46} 342h92l-16 22h-62zM${x + 2} 336v-96q40 50 38 96zM${x - 4} 336v-74q-22 44-36 74z`,
    night,
  );
  const water =
    hills(dice, 360, 10, 60, middle) + hills(dice, 392, 18, 80, deep) + hills(dice, 446, 28, 110, night);
  return (
    sky(middle, light, glow) + sun(SIZE - x, dice.roll(250, 290), dice.roll(70, 92), glow) + ship + water
  );
};

const castle: Scene = (dice, { glow, light, middle, deep, night }) => {
  const centre = dice.roll(260, 340);
  const towers = times(5, (index) => {
    const [x, top] = [centre + (index - 2) * 36, 235 + Math.abs(index - 2) * 34 + dice.roll(-16, 16)];
    return (
      path(`${box(x - 13, top, 26, 220)}M${x - 19} ${top + 1}l19 -46l19 46z`, night) +
      path(box(x - 3, top + 16, 6, 12), glow)
    );
  });
  const backdrop =
    sun(centre + dice.pick([-50, 50]), 250, dice.roll(72, 90), glow) +
    ridge(dice, 400, 90, middle) +
    hills(dice, 410, 50, 300, deep);
  const keep = path(`${box(centre - 80, 345, 160, 90)}M-60 ${SIZE}Q${centre} 190 660 ${SIZE}z`, night);
  return sky(night, deep, middle, light) + stars(dice, glow, 240) + backdrop + keep + towers;
};

const arcade: Scene = (dice, { glow, light, middle, deep, night }) => {
  const rays = times(12, (index) => `<path d="M0 0l-60 -500h120z" transform="rotate(${index * 30})"/>`);
  const creature = sprite(dice, 195, 170, 30);
  const shadow = `<g transform="translate(9 9)">${path(creature, night, 0.55)}</g>`;
  const burst = `<g transform="translate(300 275)" fill="${light}" opacity=".14">${rays}</g>`;
  return (
    sky(middle, deep, night) +
    burst +
    disc(300, 275, 165, light, 0.14) +
    stars(dice, glow, SIZE) +
    shadow +
    path(creature, glow)
  );
};

const blocks: Scene = (dice, { glow, light, middle, deep, night }) => {
  const column = (index: number): string => {
    const [across, down] = [index % 4, Math.floor(index / 4)];
    const height = dice.roll(1, 2) * 22 + (6 - across - down) * dice.roll(4, 14);
    const [x, y] = [300 + (across - down) * 44, 305 + (across + down) * 24 - height];
    const side = (direction: number, fill: string): string =>
      path(`M${x} ${y + 24}l${44 * direction} -24v${height}l${-44 * direction} 24z`, fill);
    return (
      path(`M${x} ${y - 24}l44 24l-44 24l-44 -24z`, dice.chance(25) ? glow : light) +
      side(-1, middle) +
      side(1, deep)
    );
  };
  return (
    sky(deep, night, night) + disc(300, 290, 210, middle, 0.18) + stars(dice, glow, SIZE) + times(16, column)
  );
};

const desert: Scene = (dice, { glow, light, middle, deep, night }) => {
  const pyramid = (x: number, size: number): string =>
    path(`M${x - size} 400l${size} ${-size}l${size} ${size}z`, middle) +
    path(`M${x} ${400 - size}l${size} ${size}h${-size * 0.7}z`, deep);
  const x = dice.pick([240, 360]);
  const dunes = hills(dice, 385, 36, 260, deep) + hills(dice, 440, 60, 340, night);
  return (
    sky(middle, light, glow) +
    sun(SIZE - x, dice.roll(205, 240), 48, glow) +
    pyramid(SIZE - x, dice.roll(70, 100)) +
    pyramid(x, dice.roll(140, 175)) +
    dunes
  );
};

/** These bear being cropped to a wide strip with a title across it. */
export const LANDSCAPES = [mountains, forest, planet, horizon, city, sea, castle, desert];

export const COVERS = [...LANDSCAPES, arcade, blocks];
