import { readFile } from 'node:fs/promises';
import { phrase, refuse } from '../../framework';

export const MAX_LOGO_MEGABYTES = 10;
const MAX_MEGAPIXELS = 40;

// Three times what the masthead shows, for dense screens.
const LOGO_BOX = { width: 600, height: 96 };
// Browsers and search engines ask for a multiple of 48.
const ICON_SIZE = 96;

// Checked first, so that no other decoder of sharp's, such as the one for SVG, ever sees an upload.
const SIGNATURES = ['\x89PNG', '\xff\xd8\xff', 'GIF8', 'RIFF....WEBP'].map(
  (start) => new RegExp(`^${start}`, 's'),
);

export interface LogoPictures {
  logo: Buffer;
  icon: Buffer;
  width: number;
  height: number;
}

/** Upright, without metadata, and of an animation only the first frame. */
export async function logoPicturesOf(path: string): Promise<LogoPictures> {
  const upload = await readFile(path);
  const opening = upload.toString('latin1', 0, 12);
  if (!SIGNATURES.some((signature) => signature.test(opening)))
    refuse('file', phrase('Choose a PNG, JPEG, WebP or GIF picture.'));
  const { default: sharp } = await import('sharp');
  const { width, height } = await sharp(upload, { limitInputPixels: false }).metadata().catch(refuseDamaged);
  if (width * height > MAX_MEGAPIXELS * 1_000_000)
    refuse('file', phrase('Choose a picture of at most {max} megapixels.', { max: MAX_MEGAPIXELS }));
  const picture = sharp(upload, { autoOrient: true });
  const [logo, icon] = await Promise.all([
    picture
      .clone()
      .resize({ ...LOGO_BOX, fit: 'inside' })
      .webp({ quality: 92, smartSubsample: true })
      .toBuffer({ resolveWithObject: true }),
    picture.clone().resize(ICON_SIZE, ICON_SIZE, { fit: 'contain', background: '#0000' }).png().toBuffer(),
  ]).catch(refuseDamaged);
  return { logo: logo.data, icon, width: logo.info.width, height: logo.info.height };
}

function refuseDamaged(): never {
  return refuse('file', phrase('That picture is damaged. Save it again, or choose another.'));
}
