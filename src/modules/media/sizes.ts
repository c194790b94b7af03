/** Stored files are found by these, so a change needs every image to be made again. */
export const SMALLER_WIDTHS = [160, 480, 960, 1600];

/** The height is the most that WebP can hold. */
export const LARGEST = { width: 2560, height: 16_383 };

/** The widths in which an image is stored, ending in its own. */
export function widthsOf(fullWidth: number): number[] {
  return [...SMALLER_WIDTHS.filter((width) => width < fullWidth), fullWidth];
}

export function storageKeyOf(token: string, width: number): string {
  return `images/${token.slice(0, 2)}/${token}-${width}.webp`;
}
