import { Dice } from '../framework/art';

/** The top of the sky, the horizon, the sun, and the land. */
const LIGHTS = {
  dawn: ['#2f4b8f', '#ffc4a3', '#fff3d6', '#1f2547'],
  noon: ['#2f8fdc', '#d7f3ff', '#fffbe0', '#11483a'],
  dusk: ['#2a1458', '#ff8a5c', '#ffe08a', '#1b0f33'],
  night: ['#060a24', '#3b5ba5', '#e8efff', '#050818'],
} as const;

export type Light = keyof typeof LIGHTS;

const RIDGES = 6;

/** Misty hills, as a file that a member might upload. The same seed always gives the same hills. */
export async function paintHills(
  seed: string,
  light: Light,
  [width, height]: [number, number],
): Promise<Buffer> {
  const [sky, horizon, sun, land] = LIGHTS[light];
  const dice = new Dice(seed);
  const [x, y] = [dice.roll(30, 70), dice.roll(26, 38)];
  const ridges = Array.from({ length: RIDGES }, (_, index) => {
    const outline = ridge(dice, 46 + index * 8);
    return `<path d="${outline}" fill="${horizon}"/><path d="${outline}" fill="${land}" opacity="${(index + 1.5) / (RIDGES + 0.5)}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 100 100" preserveAspectRatio="xMidYMid slice">
    <linearGradient id="sky" x2="0" y2="0.55"><stop stop-color="${sky}"/><stop offset="1" stop-color="${horizon}"/></linearGradient>
    <radialGradient id="glow"><stop stop-color="${sun}" stop-opacity="0.7"/><stop offset="1" stop-color="${sun}" stop-opacity="0"/></radialGradient>
    <rect width="100" height="100" fill="url(#sky)"/>
    <circle cx="${x}" cy="${y}" r="24" fill="url(#glow)"/><circle cx="${x}" cy="${y}" r="4" fill="${sun}"/>
    ${ridges.join('')}</svg>`;
  const { default: sharp } = await import('sharp');
  return sharp(Buffer.from(svg)).jpeg({ quality: 92 }).toBuffer();
}

function ridge(dice: Dice, level: number): string {
  const waves = [17, 7, 2.9, 1.1].map((length) => ({ length, phase: dice.roll(0, 100) }));
  const points = Array.from({ length: 201 }, (_, step) => {
    const rise = waves.reduce(
      (sum, { length, phase }) => sum + (Math.sin(step / 2 / length + phase) * length) / 4.5,
      0,
    );
    return `L${step / 2} ${(level + rise).toFixed(2)}`;
  });
  return `M0 100${points.join('')}V100Z`;
}
