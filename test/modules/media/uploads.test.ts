import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { Markup, Settings, Storage } from '../../../src/framework';
import { Image } from '../../../src/modules/media/entities/image.entity';
import { MediaSettings } from '../../../src/modules/media/media.settings';
import { animation, bytesAt, canvas, filesIn, noise, png, uploadImage } from '../../support/images';
import { writePost } from '../../support/posts';
import { useSite } from '../../support/site';

const site = useSite();
let member;

beforeAll(async () => {
  member = await site.signIn('author');
});

const metadataAt = async (path: string) => sharp(await bytesAt(member, path), { animated: true }).metadata();
const stored = async () => ({
  rows: await site.database.getRepository(Image).count(),
  files: filesIn(site, 'uploads'),
});

describe('an upload', () => {
  it.each(['jpeg', 'png', 'gif', 'webp', 'avif'] as const)(
    'may be a %s, whatever its name says',
    async (format) => {
      const { path } = await uploadImage(member, {
        name: 'a.txt',
        content: await canvas().toFormat(format).toBuffer(),
      });
      expect(await metadataAt(path)).toMatchObject({ format: 'webp', width: 64, height: 48 });
      expect((await member.get(path)).headers['content-type']).toBe('image/webp');
    },
  );

  it('from a phone comes out upright, with no location left in any size', async () => {
    const content = await canvas(600, 200, 'blue')
      .composite([{ input: await canvas(300, 200, 'red').png().toBuffer(), gravity: 'west' }])
      .withExif({
        IFD0: { Make: 'Pocketphone' },
        IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' },
      })
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer();
    expect(content.includes('Pocketphone')).toBe(true);
    const { path, token } = await uploadImage(member, { name: 'IMG_0001.JPG', content });
    expect(await metadataAt(path)).toMatchObject({ width: 200, height: 600 });
    const [red, , blue] = await sharp(await bytesAt(member, path))
      .raw()
      .toBuffer();
    expect([red > 200, blue < 50]).toEqual([true, true]);
    for (const address of [path, `/images/${token}-160.webp`]) {
      const { exif, xmp, iptc, icc, orientation } = await metadataAt(address);
      expect({ exif, xmp, iptc, icc, orientation }).toEqual({});
      expect((await bytesAt(member, address)).includes('Pocketphone')).toBe(false);
    }
  });

  it.each(['gif', 'webp'] as const)('that is an animated %s moves in every size', async (format) => {
    const content = await (await animation(200, 100)).toFormat(format, { delay: [100, 200, 300] }).toBuffer();
    const { path, token, markdown } = await uploadImage(member, { name: 'moving', content });
    expect(await metadataAt(path)).toMatchObject({ pages: 3, pageHeight: 100, delay: [100, 200, 300] });
    expect(await metadataAt(`/images/${token}-160.webp`)).toMatchObject({
      pages: 3,
      width: 160,
      pageHeight: 80,
    });
    expect((await site.get(Markup).render(markdown)).html).toContain('width="200" height="100"');
  });

  it('is made smaller where it is huge, and never larger', async () => {
    const small = await uploadImage(member, await png('small.png', canvas(500, 250)));
    const widths = [];
    for (const width of [160, 480, 960])
      widths.push((await metadataAt(`/images/${small.token}-${width}.webp`)).width);
    expect(widths).toEqual([160, 480, 500]);
    const wide = await uploadImage(member, await png('wide.png', canvas(5120, 40)));
    expect(await metadataAt(wide.path)).toMatchObject({ width: 2560, height: 20 });
    const tall = await uploadImage(member, await png('tall.png', canvas(20, 32_766)));
    expect(await metadataAt(tall.path)).toMatchObject({ width: 10, height: 16_383 });
  });

  it('needs a member', async () => {
    const answer = await site.guest.request(
      'post',
      '/account/images',
      { accept: 'application/json' },
      (request) => request.attach('file', Buffer.from('x'), 'a.png'),
    );
    expect(answer.status).toBe(401);
  });

  it('leaves nothing behind when the disk fails', async () => {
    const [before, storage] = [await stored(), site.get(Storage)];
    const put = storage.put.bind(storage);
    const spy = jest
      .spyOn(storage, 'put')
      .mockImplementationOnce(put)
      .mockRejectedValue(new Error('The disk is full'));
    const answer = await member.upload('/account/images', await png('a.png', canvas(300, 200)));
    spy.mockRestore();
    await site.settle();
    expect([answer.status, site.takeErrors().length, await stored()]).toEqual([500, 1, before]);
  });
});

describe('a refused upload says why, keeps what was typed, and leaves no file or row', () => {
  const cut = (format) => async () => {
    const whole = await noise(200, 200).toFormat(format, { effort: 1 }).toBuffer();
    return whole.subarray(0, Math.floor(whole.length * 0.6));
  };

  async function pngClaiming(width: number, height: number) {
    const { content } = await png();
    content.writeUInt32BE(width, 16);
    content.writeUInt32BE(height, 20);
    content.writeUInt32BE(crc32(content.subarray(12, 29)), 29);
    return content;
  }

  /** Each frame is a single pixel on a canvas of this size. */
  function gifWith(frames: number, side: number) {
    const screen = Buffer.from('GIF89a....\x80\0\0\0\0\0\xff\xff\xff', 'latin1');
    screen.writeUInt16LE(side, 6);
    screen.writeUInt16LE(side, 8);
    return Buffer.concat([
      screen,
      Buffer.from('2c0000000001000100000202440100'.repeat(frames) + '3b', 'hex'),
    ]);
  }

  it.each([
    ['an empty file', () => '', 'This file is empty.'],
    ['a page named as an image', () => '<html><p>Hello</p></html>', 'This file is not an image.'],
    [
      'an SVG',
      () => '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>',
      'SVG files cannot be used.',
    ],
    ['a TIFF', () => canvas().tiff().toBuffer(), 'TIFF files cannot be used.'],
    ['a HEIC', () => '\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'HEIC files cannot be used.'],
    ['a signature alone', () => 'GIF89a and then words', 'This GIF is damaged'],
    ['a truncated JPEG', cut('jpeg'), 'This JPEG is damaged'],
    ['a truncated PNG', cut('png'), 'This PNG is damaged'],
    ['a truncated GIF', cut('gif'), 'This GIF is damaged'],
    ['a truncated animation', () => gifWith(5, 10).subarray(0, -20), 'This GIF is damaged'],
    ['a truncated WebP', cut('webp'), 'This WebP is damaged'],
    ['a truncated AVIF', cut('avif'), 'This AVIF is damaged'],
    ['too many pixels', () => pngClaiming(30_000, 30_000), 'This image has 900 megapixels. The limit is 40.'],
    [
      'too many pixels in all frames',
      () => gifWith(41, 1000),
      'The 41 frames of this animation add up to 41 megapixels.',
    ],
    ['too many frames', () => gifWith(1001, 1), 'This animation has 1,001 frames.'],
    ['too many bytes', () => Buffer.alloc(10 * 1024 * 1024 + 1), 'Choose a file of at most 10 MB.'],
  ])('%s', async (name, contentOf, message) => {
    const before = await stored();
    const answer = await member.upload(
      '/account/images',
      { name: 'a.png', content: await contentOf() },
      { alt: 'Typed' },
    );
    expect([answer.status, answer.errors.file]).toEqual([
      name === 'too many bytes' ? 413 : 422,
      expect.stringContaining(message),
    ]);
    expect(answer.form().fields.alt).toBe('Typed');
    expect(await stored()).toEqual(before);
    // The received file goes once the answer is sent.
    while (filesIn(site, 'tmp').length > 0) await sleep(5);
  });

  it('no file at all', async () => {
    expect((await member.submit('/account/images')).errors).toEqual({ file: 'Choose an image.' });
  });
});

describe('the quota', () => {
  afterEach(() => site.get(Settings).save(MediaSettings, new MediaSettings()));

  it('cannot be passed by uploads at the same moment, and deleting makes room', async () => {
    await site.get(Settings).save(MediaSettings, { megabytesPerMember: 1 });
    const hoarder = await site.signIn();
    const images = site.database.getRepository(Image);
    const file = await png('noise.png', noise(150, 150));
    const first = await uploadImage(hoarder, file);
    const { bytes } = await images.findOneBy({ id: first.id });
    await images.update(first.id, { bytes: 1024 * 1024 - Math.ceil(bytes * 2.5) });
    const answers = await Promise.all([1, 2, 3, 4, 5].map(() => hoarder.upload('/account/images', file)));
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 303, 422, 422, 422]);
    expect(answers.find(({ status }) => status === 422).errors.file).toContain('Your 1 MB for images');
    expect((await hoarder.get('/account/images')).text('.quota')).toBe('1 of 1 MB used');
    await hoarder.submit(`/images/${first.id}/delete`);
    expect((await hoarder.upload('/account/images', file)).status).toBe(303);
  });

  it('is set by the admin, and 0 stops uploads', async () => {
    const admin = await site.signIn('admin');
    await admin.submit('/admin/settings/media', { megabytesPerMember: 0 });
    expect((await member.upload('/account/images', await png())).errors.file).toBe(
      'This site takes no new images.',
    );
  });
});

describe('an image in a text', () => {
  let image;
  const alt = 'A [map] & <b>"key"</b> *of* it\\';
  const caption = 'Day "one" & <i>two</i> $1';

  beforeAll(async () => {
    image = await uploadImage(member, await png('map.png', canvas(1000, 500)), { alt, caption });
  });

  it('has its sizes, its dimensions, and its alt text and caption as typed', async () => {
    const page = await site.guest.get((await writePost(member, { body: image.markdown })).path);
    const base = `/images/${image.token}`;
    expect(page.$('.prose figure img').attr()).toMatchObject({
      alt,
      width: '1000',
      height: '500',
      srcset: `${base}-160.webp 160w, ${base}-480.webp 480w, ${base}-960.webp 960w, ${base}.webp 1000w`,
    });
    expect(page.text('.prose figcaption')).toBe(caption);
  });

  it('keeps a typed width, and may be named by its full address', async () => {
    const { html } = await site
      .get(Markup)
      .render(`<img src="${site.server.config.absolute(image.path)}" width="200">`);
    expect(html).toContain(`src="${image.path}" width="200"`);
    expect(html).toContain('height="100"');
  });

  it('takes no srcset from the writer, and gives none to an image from elsewhere', async () => {
    const { html } = await site
      .get(Markup)
      .render(
        `<img src="${image.path}" srcset="/other.png 1w" sizes="1px"> ![](https://example.org${image.path})`,
      );
    expect(html).not.toMatch(/other\.png|"1px/);
    expect(html.match(/srcset/g)).toHaveLength(1);
  });
});
