import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { chunked, type ContentRef, type Phrase, Tagging, Term, Terms } from '../../../framework';
import { MAX_TERM_LENGTH } from '../../../framework/terms';
import { distinctNames, foldedKey, slugOf } from '../../../framework/text';
import { CATEGORY, categoryPath, TAG, tagPath } from '../../blog';
import type { ArticleEntry, TermEntry } from '../reading/entries';
import { fit } from './fit';
import type { Move, Result } from './move';
import { type Arrived, RowImporter } from './row-importer.service';

const KINDS = {
  category: { kind: CATEGORY, pathOf: categoryPath, list: 'categories' },
  tag: { kind: TAG, pathOf: tagPath, list: 'tags' },
} as const;

/** Categories and tags. Those of one name are one term here, wherever they stood in a hierarchy. */
@Injectable()
export class PostTerms {
  constructor(
    private readonly importer: RowImporter,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    @InjectRepository(Term) private readonly rows: Repository<Term>,
  ) {}

  take(move: Move, entries: TermEntry[]): Promise<Result[]> {
    return this.importer.take(move, entries, (entry, problems) => this.store(move, entry, problems));
  }

  async file(posts: { item: ContentRef; entry: ArticleEntry; isNew: boolean }[]): Promise<void> {
    for (const { item, isNew } of posts) if (!isNew) await this.tagging.file(item, []);
    for (const { kind, list } of Object.values(KINDS)) {
      const pairs = posts.flatMap(({ item, entry }) =>
        entry[list].map((name) => ({ item, name: fit(name, MAX_TERM_LENGTH) })),
      );
      const byKey = new Map<string, Term>();
      for (const names of chunked(distinctNames(pairs.map(({ name }) => name)), 500))
        for (const term of await this.terms.named(kind, names)) byKey.set(term.nameKey, term);
      await this.tagging.add(
        pairs.flatMap(({ item, name }) => {
          const term = byKey.get(foldedKey(name));
          return term ? { item, term } : [];
        }),
      );
    }
  }

  private async store(move: Move, entry: TermEntry, problems: Phrase[]): Promise<Arrived> {
    const { kind, pathOf } = KINDS[entry.kind];
    const name = fit(entry.title || entry.id, MAX_TERM_LENGTH, problems);
    const description = fit(entry.description, 300, problems);
    const known = await this.rows.findOneBy({ kind, nameKey: foldedKey(name) });
    const wasThere = known !== null || move.wouldHave(kind, foldedKey(name));
    const term =
      known ??
      (move.isDryRun ? { id: 0, slug: slugOf(name) } : await this.terms.create(kind, { name, description }));
    return { itemType: 'term', itemId: term.id, path: pathOf(term), wasThere };
  }
}
