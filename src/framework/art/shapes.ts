import type { Dice } from './dice';

export const SIZE = 600;

export const times = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');

export const path = (outline: string, fill: string, opacity = 1): string =>
  `<path d="${outline}" fill="${fill}" opacity="${opacity}"/>`;

export const disc = (x: number, y: number, radius: number, fill: string, opacity = 1): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}" opacity="${opacity}"/>`;

export const box = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

export function sky(...colours: string[]): string {
  const stops = colours.map(
    (colour, index) => `<stop offset="${index / (colours.length - 1)}" stop-color="${colour}"/>`,
  );
  return `<linearGradient id="sky" x2="0" y2=".8">${stops.join('')}</linearGradient>${path(box(0, 0, SIZE, SIZE), 'url(#sky)')}`;
}

export function stars(dice: Dice, colour: string, lowest: number): string {
  return times(46, () =>
    disc(dice.roll(0, SIZE), dice.roll(0, lowest), dice.roll(6, 18) / 10, colour, dice.roll(3, 9) / 10),
  );
}

export function sun(x: number, y: number, radius: number, colour: string): string {
  return (
    disc(x, y, radius * 1.9, colour, 0.1) +
    disc(x, y, radius * 1.4, colour, 0.16) +
    disc(x, y, radius, colour)
  );
}

/** Land from edge to edge. `step` gives the outline from each x on, and the next x. */
export function land(
  fill: string,
  step: (x: number) => [outline: string, nextX: number],
  opacity = 1,
): string {
  let outline = `M-40 ${SIZE}`;
  for (let x = -40; x < SIZE + 80;) {
    const [piece, nextX] = step(x);
    outline += piece;
    x = nextX;
  }
  return path(`${outline}V${SIZE}z`, fill, opacity);
}

export function ridge(dice: Dice, level: number, height: number, fill: string, opacity = 1): string {
  let isPeak = dice.chance(50);
  const step = (x: number): [string, number] => {
    isPeak = !isPeak;
    return [
      `L${x} ${level - (isPeak ? dice.roll(height / 2, height) : dice.roll(0, height / 5))}`,
      x + dice.roll(40, 95),
    ];
  };
  return land(fill, step, opacity);
}

export function hills(dice: Dice, level: number, swell: number, width: number, fill: string): string {
  const start = -dice.roll(0, width);
  const waves = times(Math.ceil(SIZE / width) + 1, () => `t${width} 0`);
  return path(
    `M${start} ${SIZE}V${level}q${width / 2} ${dice.pick([swell, -swell])} ${width} 0${waves}V${SIZE}z`,
    fill,
  );
}

/** A creature of mirrored pixels, with two eyes. */
export function sprite(dice: Dice, left: number, top: number, pixel: number): string {
  const likelihood = (column: number, row: number): number => {
    if (row === 3 && column === 1) return 0;
    if (row >= 2 && row <= 4 && column <= 2) return 100;
    return column === 3 ? 45 : 52;
  };
  return times(7, (row) =>
    times(4, (column) =>
      dice.chance(likelihood(column, row))
        ? [...new Set([3 - column, 3 + column])]
            .map((x) => box(left + x * pixel, top + row * pixel, pixel, pixel))
            .join('')
        : '',
    ),
  );
}
