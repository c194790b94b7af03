import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { found } from '../access/denials';
import { QueryCache } from '../cache/query-cache';
import { ContentChanged } from '../content/content-events';
import { Database, isDuplicate } from '../database/database';
import { chunked, groupBy, insertMissing } from '../database/queries';
import { Events } from '../features/events';
import { refuse } from '../forms/refusal';
import { phrase } from '../i18n/phrase';
import { foldedKey } from '../text/fold';
import { freeSlug } from '../text/slug';
import { TermLink } from './term-link.entity';
import { Term } from './term.entity';

type Details = Pick<Term, 'name' | 'description'>;

const NAME_TAKEN = phrase('That name is taken.');

/** The terms themselves. `Tagging` knows which items have them. */
@Injectable()
export class Terms {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly cache: QueryCache,
    @InjectRepository(Term) private readonly terms: Repository<Term>,
    @InjectRepository(TermLink) private readonly links: Repository<TermLink>,
  ) {}

  all(kind: string): Promise<Term[]> {
    return this.cache.many(this.terms.createQueryBuilder('term').where({ kind }).orderBy('term.nameKey'));
  }

  async find(kind: string, key: { id: number } | { slug: string }): Promise<Term> {
    const [term] = await this.cache.many(this.terms.createQueryBuilder('term').where({ kind, ...key }));
    return found(term);
  }

  /** A term for each name, in order: the one that is there in any spelling, or a new one. */
  async named(kind: string, names: string[]): Promise<Term[]> {
    const known =
      names.length > 0 ? await this.terms.findBy({ kind, nameKey: In(names.map(foldedKey)) }) : [];
    const terms: Term[] = [];
    for (const name of names) {
      terms.push(
        known.find(({ nameKey }) => nameKey === foldedKey(name)) ??
          (await this.insert(kind, { name, description: '' })),
      );
    }
    return terms;
  }

  async create(kind: string, details: Details): Promise<Term> {
    if (await this.terms.existsBy({ kind, nameKey: foldedKey(details.name) })) refuse('name', NAME_TAKEN);
    return this.insert(kind, details);
  }

  async revise(term: Term, details: Details): Promise<void> {
    const nameKey = foldedKey(details.name);
    const save = (): Promise<unknown> => this.terms.update(term.id, { ...details, nameKey });
    await (nameKey === term.nameKey ? save() : this.refile(term, save)).catch((error: unknown) => {
      if (isDuplicate(error)) refuse('name', NAME_TAKEN);
      throw error;
    });
  }

  async delete(term: Term): Promise<void> {
    await this.refile(term, () => this.terms.delete(term.id));
  }

  /** For a change to the term that is a change to each item filed under it. */
  private refile({ id }: Term, change: () => Promise<unknown>): Promise<void> {
    return this.database.atomically(async () => {
      const links = await this.links.findBy({ termId: id });
      await change();
      for (const [type, filed] of groupBy(links, (link) => link.itemType)) {
        const ids = filed.map((link) => link.itemId);
        for (const some of chunked(ids, 500)) await this.events.announce(new ContentChanged(type, some));
      }
    });
  }

  // Two writers may bring the same new tag at once, and both must get it.
  private async insert(kind: string, details: Details): Promise<Term> {
    const key = { kind, nameKey: foldedKey(details.name) };
    const slug = await freeSlug(details.name, (candidate) => this.terms.existsBy({ kind, slug: candidate }));
    await insertMissing(this.terms, [{ ...details, ...key, slug }]);
    return (await this.terms.findOneBy(key)) ?? this.insert(kind, details);
  }
}
