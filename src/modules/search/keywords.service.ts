import { Injectable } from '@nestjs/common';
import { ContentType, Extensions, groupBy, GUEST, Settings, Subjects } from '../../framework';
import { SubjectNames } from '../../framework/content';
import { type Keyword, KeywordSource } from './keyword-source';

/** What an item is found by besides its own words: the games that it is about, and what modules attach to it. */
@Injectable()
export class Keywords {
  constructor(
    private readonly extensions: Extensions,
    private readonly settings: Settings,
    private readonly subjects: Subjects,
  ) {}

  /** The index has those of a module that is off too, but they are not to be shown. */
  async load(
    type: ContentType,
    ids: number[],
    { isForShowing = false } = {},
  ): Promise<(id: number) => string[]> {
    const keywords = await this.titlesOfSubjects(type, ids);
    for (const source of this.extensions.instancesOf(KeywordSource))
      if (!isForShowing || this.settings.isOnFor(source.constructor))
        keywords.push(...(await source.keywordsOf(type, ids)));
    const byItem = groupBy(keywords, ({ itemId }) => itemId);
    return (id) => byItem.get(id)?.flatMap(({ text }) => text || []) ?? [];
  }

  /** Whether other items are found by the titles of this type's. */
  isSubject({ name }: ContentType): boolean {
    return this.extensions.instancesOf(SubjectNames).some(({ type }) => type === name);
  }

  private async titlesOfSubjects(type: ContentType, ids: number[]): Promise<Keyword[]> {
    const links = groupBy(await this.subjects.linksOf(type.name, ids), (link) => link.subjectType);
    const keywords: Keyword[] = [];
    for (const kind of this.extensions.instancesOf<ContentType>(ContentType)) {
      const own = links.get(kind.name);
      if (!own || !this.isSubject(kind)) continue;
      const subjects = await kind
        .visibleTo(GUEST)
        .andWhereInIds([...new Set(own.map(({ subjectId }) => subjectId))])
        .getMany();
      const titles = new Map(subjects.map((subject) => [subject.id, kind.describe(subject).title]));
      keywords.push(...own.map(({ itemId, subjectId }) => ({ itemId, text: titles.get(subjectId) ?? '' })));
    }
    return keywords;
  }
}
