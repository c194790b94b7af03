import { randomBytes } from 'node:crypto';
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { GUEST, type Phrase, phrase, Refusal, Storage } from '../../../framework';
import { MEGABYTE } from '../../../framework/storage';
import { firstCharacters } from '../../../framework/text';
import { imagePath, Images } from '../../media';
import { MAX_ADDRESS_LENGTH } from '../addresses/address';
import { Claims } from '../addresses/claims.service';
import { keptFilePath } from '../moving-in.paths';
import type { OldUpload } from '../reading/source';
import { Ledger, type Placement } from '../storing/ledger.service';
import type { Move } from '../storing/move';
import { keptFileKey } from './kept-files.service';
import { contentOf, type OldFile, OldFiles, sizeOf } from './old-files.service';

/** How an entry uses an upload. */
export interface Use {
  /** Whose image a picture becomes: their entry's id, and their id here unless they have left. */
  owner?: { key: string; id?: number };
  /** Anyone can write a comment, so a link in one must not bring a file out of the folder. */
  takesAnyFile: boolean;
  /** Only then may a kept file's old address lead to it, as nothing but its secret address guards it. */
  isPublic: boolean;
  problems: Phrase[];
}

export interface Copy {
  path: string;
  imageId?: number;
}

type Stored = Placement & { path: string };

const NOT_COPIED = phrase(
  'An export holds no pictures or files. To copy them, import it again with an uploads folder, or have them fetched.',
);
const PICTURE = /\.(avif|gif|jpe?g|png|webp)$/i;
const MAX_IMAGE_BYTES = 10 * MEGABYTE;

/**
 * Copies each upload when it is first used. A picture becomes an image of each author who shows it, and is seen by
 * whoever sees their text. Anything else is kept as the file that it was.
 */
@Injectable()
export class Uploads {
  constructor(
    private readonly storage: Storage,
    private readonly images: Images,
    private readonly oldFiles: OldFiles,
    private readonly ledger: Ledger,
    private readonly claims: Claims,
  ) {}

  /** Nothing for an address that is no upload of the old site, or whose file cannot be had. */
  async copy(move: Move, url: URL, use: Use): Promise<Copy | undefined> {
    const uploads = url.href.length > MAX_ADDRESS_LENGTH ? [] : move.source.uploadsAt(url);
    const name = uploads[0]?.path ?? '';
    const owner = PICTURE.test(name) ? use.owner : undefined;
    if (!name || (!owner && !use.takesAnyFile)) return undefined;
    const id = `upload ${name} of ${owner?.key ?? 'the site'}`;
    const placed = await this.ledger.load(move, [id, firstCopyOf(name)]);
    const stored = placed(id) ?? (await this.store(move, uploads, { ...use, owner }));
    if (!stored) return undefined;
    if (!placed(id)) {
      await this.ledger.add(
        move,
        (placed(firstCopyOf(name)) ? [id] : [id, firstCopyOf(name)]).map((each) => [each, stored]),
      );
      if (stored.itemType === 'image' || use.isPublic)
        await this.claim(
          move,
          uploads.map((upload) => upload.url),
          stored.path,
        );
      await move.pause();
    }
    return {
      path: stored.path,
      imageId: stored.itemType === 'image' ? (stored.itemId ?? undefined) : undefined,
    };
  }

  /** Where the upload is, if any text has brought it here. */
  async pathOf(move: Move, url: URL): Promise<string | undefined> {
    const id = firstCopyOf(move.source.uploadsAt(url)[0]?.path ?? '');
    return (await this.ledger.load(move, [id]))(id)?.path;
  }

  /** Of several copies, the old address leads to the first. */
  async claim(move: Move, urls: URL[], path: string): Promise<void> {
    const addresses = urls.map(({ href }) => href);
    await this.claims.grant(move, [{ addresses, target: { itemType: 'file', itemId: 0, path } }]);
  }

  private async store(move: Move, uploads: OldUpload[], use: Use): Promise<Stored | undefined> {
    const { options, stage, isDryRun } = move;
    if (!options.uploads && !options.fetchUploads) {
      if (stage.isFirst('note', 'uploads')) move.note([NOT_COPIED]);
      return undefined;
    }
    const name = uploads[0]?.path ?? '';
    const [failure] = stage.aside<Phrase>('missing', name);
    const found = failure ? { why: failure } : await this.oldFiles.find(uploads, options, isDryRun);
    if ('why' in found) {
      if (!failure) stage.setAside('missing', name, found.why);
      if (!use.problems.some((problem) => isDeepStrictEqual(problem, found.why)))
        use.problems.push(found.why);
      if (!failure && options.fetchUploads) await move.pause();
      return undefined;
    }
    if (isDryRun) return { itemType: use.owner ? 'image' : 'file', itemId: 0, path: name };
    const fileName = shortNameOf(name);
    const image = use.owner?.id ? await this.addImage(found.file, fileName, use.owner.id) : undefined;
    if (image || !use.takesAnyFile) return image;
    if (use.owner?.id)
      use.problems.push(
        phrase(
          '{name} is damaged, too large or past its author’s room for images, so it is kept as a plain file.',
          { name },
        ),
      );
    const token = randomBytes(12).toString('hex');
    await this.storage.put(keptFileKey(token), found.file);
    return { itemType: 'file', itemId: 0, path: keptFilePath(token, fileName) };
  }

  private async addImage(file: OldFile, name: string, id: number): Promise<Stored | undefined> {
    if ((await sizeOf(file)) > MAX_IMAGE_BYTES) return undefined;
    try {
      const image = await this.images.add(
        { ...GUEST, id },
        { name, content: await contentOf(file) },
        { alt: '', caption: '' },
      );
      return { itemType: 'image', itemId: image.id, path: imagePath(image.token) };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }
}

const firstCopyOf = (name: string): string => `upload ${name}`;

function shortNameOf(path: string): string {
  const { name, ext } = posix.parse(path.toWellFormed().replace(/\p{Cc}/gu, ''));
  return firstCharacters(name, 45) + ext.slice(0, 10);
}
