export interface Palette {
  glow: string;
  light: string;
  middle: string;
  deep: string;
  night: string;
}

const ramp = (glow: string, light: string, middle: string, deep: string, night: string): Palette => ({
  glow,
  light,
  middle,
  deep,
  night,
});

export const PALETTES = [
  ramp('#ffe9a8', '#ff9f68', '#e2527a', '#71288a', '#1e1145'),
  ramp('#fff3c4', '#ffc857', '#f0743e', '#a3303f', '#33122b'),
  ramp('#e6fff4', '#7ee8c7', '#1fa9a0', '#14607a', '#0a2140'),
  ramp('#fdf6d8', '#c4e07a', '#4faa6b', '#1d6657', '#0b2a2e'),
  ramp('#ffe3f6', '#ff8ad1', '#a34fe0', '#4a2ba8', '#140f3d'),
  ramp('#f2fbff', '#9fd8ff', '#4f8ff0', '#2c45a8', '#0f1740'),
  ramp('#fff0dc', '#ffb38a', '#d9606b', '#5b3a75', '#1a1a3a'),
  ramp('#fffbe0', '#ffd76a', '#3fb8af', '#1f5f8b', '#101f3c'),
  ramp('#ffeede', '#ff8f70', '#e0364f', '#7a1140', '#220a24'),
  ramp('#f4ffe0', '#8ff0a4', '#2bb3c0', '#4a3fb0', '#17123f'),
  ramp('#fff1f4', '#ffb3c7', '#8f7ff0', '#33479e', '#111a3d'),
];
