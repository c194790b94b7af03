import { Semaphore } from 'async-mutex';
import type Sharp from 'sharp';
import { phrase, Refusal, refuse } from '../../../framework';
import { messageOf } from '../../../framework/config';
import { LIMITS } from '../limits';
import { LARGEST, widthsOf } from '../sizes';
import { type Format, formatOf } from './format';
import { isWholeGif } from './gif';

export interface Resized {
  width: number;
  height: number;
  sizes: { width: number; content: Buffer }[];
}

const SECONDS_A_SIZE = 30;

// Each holds its pixels in memory, and one of the four threads that also read files and check passwords.
const turns = new Semaphore(2);

/** Gives an upload upright, as WebP without any metadata, in each of its sizes. */
export async function resize(content: Buffer): Promise<Resized> {
  const format = formatOf(content);
  if (format === 'GIF' && !isWholeGif(content)) refuseAsDamaged(format);
  const { default: sharp } = await import('sharp');
  // Nothing is ever made twice, so its cache would only hold memory.
  sharp.cache(false);
  try {
    const { frames } = await measure(sharp, content, format);
    return await turns.runExclusive(() => encode(sharp, content, frames > 1));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (messageOf(error).startsWith('timeout'))
      refuse('file', phrase('This image takes too long to convert. Choose a smaller one.'));
    return refuseAsDamaged(format);
  }
}

function refuseAsDamaged(format: Format): never {
  refuse(
    'file',
    phrase('This {format} is damaged or incomplete. Save it again, or choose another.', { format }),
  );
}

/** Reads only the header, so that a small file that claims a huge picture costs nothing. */
async function measure(sharp: typeof Sharp, content: Buffer, format: Format): Promise<{ frames: number }> {
  const {
    width,
    height,
    pages = 1,
  } = await sharp(content, { limitInputPixels: false, failOn: 'error' }).metadata();
  const frames = format === 'GIF' || format === 'WebP' ? pages : 1;
  const values = { megapixels: Math.ceil((width * height * frames) / 1e6), max: LIMITS.megapixels, frames };
  if (values.megapixels > values.max) {
    refuse(
      'file',
      frames > 1
        ? phrase(
            'The {frames} frames of this animation add up to {megapixels} megapixels. The limit is {max}.',
            values,
          )
        : phrase('This image has {megapixels} megapixels. The limit is {max}.', values),
    );
  }
  if (frames > LIMITS.frames)
    refuse(
      'file',
      phrase('This animation has {frames} frames. The limit is {max}.', { frames, max: LIMITS.frames }),
    );
  return { frames };
}

async function encode(sharp: typeof Sharp, content: Buffer, animated: boolean): Promise<Resized> {
  const within = (source: Buffer, width: number): Sharp.Sharp =>
    sharp(source, { animated, autoOrient: !animated, failOn: 'error' })
      .resize({ width, height: LARGEST.height, fit: 'inside', withoutEnlargement: true })
      .webp({ quality: 82, effort: animated ? 1 : 3 })
      .timeout({ seconds: SECONDS_A_SIZE });
  const { data, info } = await within(content, LARGEST.width).toBuffer({ resolveWithObject: true });
  const sizes: Resized['sizes'] = [];
  // From the largest size, so that the upload is decoded once.
  for (const width of widthsOf(info.width))
    sizes.push({ width, content: width === info.width ? data : await within(data, width).toBuffer() });
  return { width: info.width, height: info.pageHeight ?? info.height, sizes };
}
