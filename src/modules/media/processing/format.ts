import { type Phrase, phrase, refuse } from '../../../framework';

export type Format = 'JPEG' | 'PNG' | 'GIF' | 'WebP' | 'AVIF';

const SIGNATURES: [Format, RegExp][] = [
  ['JPEG', /^\xff\xd8\xff/],
  ['PNG', /^\x89PNG\r\n/],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['AVIF', /^.{4}ftyp(.{4}){0,8}avi[fs]/s],
];

const OTHER_FORMATS: [string, RegExp][] = [
  ['HEIC', /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s],
  ['SVG', /^(\xef\xbb\xbf)?\s*(<[?!][^>]*>\s*)*<svg/i],
  ['TIFF', /^(II\*\0|MM\0\*)/],
  ['BMP', /^BM.{4}\0{4}/s],
  ['PDF', /^%PDF-/],
];

/** Judges by the first bytes alone, so that no other kind of file ever reaches a decoder. */
export function formatOf(content: Buffer): Format {
  const start = content.toString('latin1', 0, 512);
  const [format] = SIGNATURES.find(([, signature]) => signature.test(start)) ?? [];
  return format ?? refuse('file', whyNot(start));
}

function whyNot(start: string): Phrase {
  if (start === '') return phrase('This file is empty.');
  const [format] = OTHER_FORMATS.find(([, signature]) => signature.test(start)) ?? [];
  return format
    ? phrase('{format} files cannot be used. Save it as a JPEG or PNG, and try again.', { format })
    : phrase('This file is not an image. Choose a JPEG, PNG, GIF, WebP or AVIF.');
}
