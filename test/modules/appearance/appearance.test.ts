import { readdirSync, readFileSync } from 'node:fs';
import sharp from 'sharp';
import { Dice } from '../../../src/framework/art';
import { accentFrom, BUILT_IN_ACCENT } from '../../../src/modules/appearance/accent';
import { logOf } from '../../support/moderation';
import { useSite } from '../../support/site';

const site = useSite();
let admin;

beforeAll(async () => {
  admin = await site.signIn('admin');
});

const picture = (width, height) => sharp({ create: { width, height, channels: 3, background: '#e07020' } });
const upload = (content, name = 'logo.png') => admin.upload('/admin/appearance', { name, content });
const press = (path) => admin.submit('/admin/appearance', {}, `form[action="/admin/appearance/${path}"]`);
const choose = (colour) => admin.submit('/admin/appearance', { colour }, '#accent-form');

async function brand() {
  const home = await site.guest.visit('/');
  const { src, alt } = home.$('.masthead__brand img').attr();
  return { src, alt, name: home.text('.masthead__brand'), icon: home.attribute('link[rel=icon]', 'href') };
}

async function metadataAt(path) {
  const response = await fetch(site.url + path);
  const metadata = await sharp(await response.arrayBuffer()).metadata();
  expect(response.headers.get('content-type')).toContain(`image/${metadata.format}`);
  return metadata;
}

describe('the logo', () => {
  it.each(['png', 'jpeg', 'webp', 'gif'] as const)(
    'may be a %s under any name, and shows on the next request',
    async (format) => {
      const before = await brand();
      expect((await upload(await picture(500, 500).toFormat(format).toBuffer(), 'logo.txt')).status).toBe(
        303,
      );
      const { src, icon, ...words } = await brand();
      expect(src).not.toBe(before.src);
      expect(words).toEqual({ alt: '', name: 'Guildhall' });
      expect(await metadataAt(src)).toMatchObject({ format: 'webp', width: 96, height: 96 });
      expect(await metadataAt(icon)).toMatchObject({ format: 'png', width: 96, height: 96 });
    },
  );

  it('is turned upright and stripped, and stands for the name where it is wide', async () => {
    const photo = picture(200, 800)
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD3: { GPSLatitudeRef: 'N' } });
    await upload(await photo.jpeg().toBuffer());
    const { src, icon, ...words } = await brand();
    const { width, height, exif } = await metadataAt(src);
    expect([width, height, exif, words]).toEqual([384, 96, undefined, { alt: 'Guildhall', name: '' }]);
    expect(await metadataAt(icon)).toMatchObject({ width: 96, height: 96 });
  });

  it('stays as it is when a file is wrong, damaged or too large, and the form says which', async () => {
    const before = await brand();
    const png = await picture(300, 300).png().toBuffer();
    const huge = await picture(8000, 5001).jpeg({ optimiseCoding: false }).toBuffer();
    const messages = [];
    for (const file of [
      readFileSync('public/images/logo.svg'),
      png.subarray(0, png.length / 2),
      huge,
      Buffer.alloc(11 * 1024 * 1024),
    ])
      messages.push((await upload(file)).errors.file);
    messages.push((await press('logo')).errors.file);
    expect(messages).toEqual([
      'Choose a PNG, JPEG, WebP or GIF picture.',
      'That picture is damaged. Save it again, or choose another.',
      'Choose a picture of at most 40 megapixels.',
      'Choose a file of at most 10 MB.',
      'Choose a file.',
    ]);
    expect(await brand()).toEqual(before);
  });

  it('is removed with its files, and each change is logged', async () => {
    await upload(await picture(64, 64).png().toBuffer());
    const { src } = await brand();
    await press('logo/delete');
    expect(await brand()).toMatchObject({
      src: expect.stringContaining('logo.svg'),
      icon: expect.stringContaining('logo.svg'),
    });
    expect((await site.guest.get(src)).status).toBe(404);
    expect(readdirSync(site.server.config.dataPath('uploads', 'appearance'))).toEqual([]);
    expect((await logOf(admin)).slice(0, 2).join()).toMatch(/removed the logo.*changed the logo/);
  });
});

describe('the accent colour', () => {
  const stylesPath = async () => (await site.guest.visit('/')).attribute('link[href$="accent.css"]', 'href');

  it('comes as a stylesheet whose address changes with it, until it is reset', async () => {
    expect(await stylesPath()).toBeUndefined();
    await choose('#0B5');
    const first = await stylesPath();
    await choose('#8A1030');
    const { body, headers } = await site.guest.get(await stylesPath());
    expect(body).toMatch(/--accent: light-dark\(#8a1030, #\w{6}\)/);
    expect([headers['content-type'], headers['cache-control']]).toEqual([
      'text/css; charset=utf-8',
      'public, max-age=31536000, immutable',
    ]);
    expect((await site.guest.get(first)).status).toBe(404);
    await press('accent/delete');
    expect(await stylesPath()).toBeUndefined();
    expect((await logOf(admin)).slice(0, 2).join()).toMatch(/reset the accent colour.*to #8a1030/);
  });

  it('must be a colour, and has no other form that would take anything else', async () => {
    expect((await choose('#123456; } body { display: none')).errors).toEqual({
      colour: 'Enter a colour such as #5a32d6.',
    });
    expect((await admin.post('/admin/settings/appearance', { accent: 'x' })).status).toBe(404);
  });

  it('colours the button in mail, and costs a page no query', async () => {
    const queries = async () => {
      await site.settle();
      await admin.get('/members');
      return site.queriesOf(() => admin.get('/members'));
    };
    const before = await queries();
    await choose('#8a1030');
    expect(await queries()).toHaveLength(before.length);
    await site.visitor().submit('/password/forgot', { email: admin.member.email });
    expect((await site.takeMail())[0].html).toContain('background: #8a1030');
  });
});

// Worked out from the stylesheets and WCAG's formula, with none of the module's own arithmetic.
describe('the shades of any colour', () => {
  const css = (file) => readFileSync(`public/css/${file}.css`, 'utf8');
  const tokens = css('tokens');
  const rgb = (hex) =>
    hex.match(hex.length === 4 ? /\w/g : /\w\w/g).map((digits) => parseInt(digits.padEnd(2, digits), 16));
  const token = (name, scheme = 0) =>
    rgb(new RegExp(`--${name}: (.*)`).exec(tokens)[1].match(/#\w+/g)[scheme]);
  const shareIn = (text) =>
    Number(/(?:background|wash): color-mix\(in srgb, var\(--\w+\) (\d+)%/.exec(text)[1]) / 100;
  const [wash, badge, notice] = [tokens, css('components/meta'), css('components/notice')].map(shareIn);
  const hover = Number(/brightness\(([\d.]+)\)/.exec(css('components/button'))[1]);

  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const luminance = ([r, g, b]) =>
    0.2126 * linear(r / 255) + 0.7152 * linear(g / 255) + 0.0722 * linear(b / 255);
  const isReadable = (pair) =>
    Math.max(...pair.map(luminance)) + 0.05 >= 4.5 * (Math.min(...pair.map(luminance)) + 0.05);

  function pairsIn(scheme, accent) {
    const colour = (name) => token(name, scheme);
    const surface = colour('surface');
    const mixed = (tone, share) =>
      tone.map((value, index) => Math.round(value * share + surface[index] * (1 - share)));
    const washes = [wash, badge, notice].map((share) => mixed(accent, share));
    const notices = ['good', 'warning', 'bad'].map((name) => mixed(colour(name), notice));
    const grounds = ['ground', 'surface', 'sunken', 'on-accent'].map(colour);
    return [
      ...[...grounds, ...washes, ...notices].map((ground) => [accent, ground]),
      ...washes.flatMap((ground) => ['ink', 'ink-soft'].map((name) => [colour(name), ground])),
      [accent, colour('on-accent')].map((each) => each.map((value) => Math.min(255, value * hover))),
    ];
  }

  it('keep a contrast of 4.5 on every surface', () => {
    const dice = new Dice('accents');
    const channels = ['00', '80', 'ff'];
    const corners = channels.flatMap((r) => channels.flatMap((g) => channels.map((b) => `#${r}${g}${b}`)));
    const random = Array.from(
      { length: 300 },
      () => `#${dice.roll(0, 0xffffff).toString(16).padStart(6, '0')}`,
    );
    const unreadable = [...corners, ...random].filter((chosen) => {
      const { light, dark, glow } = accentFrom(chosen);
      const onGlow = ['on-night', 'on-night-soft', 'bright'].map((name) => [token(name), rgb(glow)]);
      return ![...pairsIn(0, rgb(light)), ...pairsIn(1, rgb(dark)), ...onGlow].every(isReadable);
    });
    expect(unreadable).toEqual([]);
  });

  it('are the colour itself where that is readable, and else keep its hue', () => {
    expect(rgb(accentFrom(BUILT_IN_ACCENT).light)).toEqual(token('accent'));
    expect(accentFrom('#ff0')).toMatchObject({
      dark: '#ffff00',
      light: expect.stringMatching(/^#(6\w)\1(00)$/),
    });
  });
});
