import { Injectable } from '@nestjs/common';
import { ContentRegistry, GUEST, type Phrase, phrase } from '../../../framework';
import type { AttachmentEntry } from '../reading/entries';
import { Ledger } from '../storing/ledger.service';
import type { Move, Result } from '../storing/move';
import { RowImporter } from '../storing/row-importer.service';
import { Uploads } from './uploads.service';

const NOT_ASKED: Result = {
  why: phrase(
    'Attachments are copied only from an uploads folder, or when you ask for them to be fetched. Texts point at the old site for them.',
  ),
  isRoutine: true,
};

/** Accounts for the media library, after the texts have taken what they use. The rest is kept for its old links. */
@Injectable()
export class Attachments {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly ledger: Ledger,
    private readonly uploads: Uploads,
    private readonly importer: RowImporter,
  ) {}

  async take(move: Move, entries: AttachmentEntry[]): Promise<Result[]> {
    const results: Result[] = [];
    for (const entry of entries) results.push(...(await this.place(move, entry)));
    return results;
  }

  private async place(move: Move, entry: AttachmentEntry): Promise<Result[]> {
    const [url, isPublic] = [new URL(entry.url), await this.isOnPublicItem(move, entry)];
    const problems: Phrase[] = [];
    const path =
      (await this.uploads.pathOf(move, url)) ??
      (isPublic && (await this.uploads.copy(move, url, { takesAnyFile: true, isPublic, problems }))?.path);
    if (path) {
      if (isPublic) await this.uploads.claim(move, [url], path);
      const addresses = isPublic ? entry.addresses : [];
      return this.importer.take(move, [{ ...entry, addresses }], () =>
        Promise.resolve({ itemType: 'file', itemId: 0, path }),
      );
    }
    if (!move.options.uploads && !move.options.fetchUploads) return [NOT_ASKED];
    return [
      { why: problems[0] ?? phrase('No text uses it, and what it is attached to is not public here.') },
    ];
  }

  /** WordPress can export its media apart from its posts, so the item may have come in another file, or not yet. */
  private async isOnPublicItem(move: Move, { parent }: AttachmentEntry): Promise<boolean> {
    if (!parent) return true;
    const article = move.stage.find(parent, 'post', 'page');
    if (article) return article.isPublic && (article.date ?? 0) <= Date.now();
    const placed = move.stage.has(parent) ? undefined : (await this.ledger.load(move, [parent]))(parent);
    if (!placed?.itemId) return false;
    const item = { type: placed.itemType, id: placed.itemId };
    return (await this.registry.load(GUEST, [item]))(item) !== undefined;
  }
}
