const [EXTENSION, FRAME] = [0x21, 0x2c];

/** The decoder gives the whole frames of a GIF that was cut short without a word, so its blocks are walked here. */
export function isWholeGif(content: Buffer): boolean {
  const paletteLength = (flags = 0): number => (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0);
  let at = 13 + paletteLength(content[10]);
  while (content[at] === EXTENSION || content[at] === FRAME) {
    at += content[at] === FRAME ? 11 + paletteLength(content[at + 9]) : 2;
    // Data comes in pieces, each after its length, until one is empty.
    while (content[at]) at += content.readUInt8(at) + 1;
    at++;
  }
  return at <= content.length;
}
