import { existsSync, readdirSync } from 'node:fs';
import sharp from 'sharp';
import type { TestSite } from './site';
import type { Visitor } from './visitor';

export const canvas = (width = 64, height = 48, background = 'teal') =>
  sharp({ create: { width, height, channels: 3, background } });

/** It does not compress, so it makes a large file. */
export const noise = (width: number, height: number) =>
  sharp({
    create: {
      width,
      height,
      channels: 3,
      background: 'grey',
      noise: { type: 'gaussian', mean: 128, sigma: 60 },
    },
  });

export async function animation(width: number, height: number, colours = ['red', 'lime', 'blue']) {
  const frames = await Promise.all(colours.map((colour) => canvas(width, height, colour).png().toBuffer()));
  return sharp(frames, { join: { animated: true } });
}

export const png = async (name = 'picture.png', image = canvas()) => ({
  name,
  content: await image.png().toBuffer(),
});

/** Sends a file with one of a page's forms. */
export async function sendFile(
  visitor: Visitor,
  page: string,
  selector: string | undefined,
  file,
  fields = {},
) {
  const form = (await visitor.visit(page)).form(selector);
  return visitor.request('post', form.action, {}, (request) =>
    request.field({ ...form.fields, ...fields }).attach('file', file.content, file.name),
  );
}

/** Uploads through the form. */
export async function uploadImage(member: Visitor, file?, fields = {}) {
  const answer = await member.upload('/account/images', file ?? (await png()), fields);
  if (answer.status !== 303)
    throw new Error(`Uploading gave ${answer.status}: ${answer.text('.form-problems')}`);
  const markdown = (await member.follow(answer)).attribute('#markdown', 'value');
  const [path, token] = /\/images\/(\w+)\.webp/.exec(markdown);
  return { id: Number(/\d+$/.exec(answer.location)[0]), page: answer.location, markdown, path, token };
}

export async function bytesAt(visitor: Visitor, path: string): Promise<Buffer> {
  let bytes;
  await visitor.request('get', path, {}, (request) =>
    request.expect(200).expect(({ body }) => void (bytes = body)),
  );
  return bytes;
}

export const statusesOf = (path: string, ...visitors: Visitor[]) =>
  Promise.all(visitors.map(async (visitor) => (await visitor.get(path)).status));

export function filesIn(site: TestSite, folder: 'uploads' | 'tmp') {
  const path = site.server.config.dataPath(folder);
  const entries = existsSync(path) ? readdirSync(path, { recursive: true, withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isFile()).map(({ name }) => name);
}
