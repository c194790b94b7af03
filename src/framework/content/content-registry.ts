import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import type { Viewer } from '../access/viewer';
import { Extensions } from '../features/extensions';
import type { Page } from '../pagination/page';
import { Paginator } from '../pagination/paginator';
import { type Content, type ContentRef, ContentType } from './content-type';
import { Subjects } from './subjects';

const LATEST = 5;

export interface ContentSection {
  type: string;
  label: string;
  items: Content[];
  hasMore: boolean;
}

/** Reaches the content of every module, always through its type's own query. */
@Injectable()
export class ContentRegistry {
  constructor(
    private readonly extensions: Extensions,
    private readonly subjects: Subjects,
    private readonly paginator: Paginator,
  ) {}

  get types(): ContentType[] {
    return this.extensions.instancesOf(ContentType);
  }

  typeNamed(name: string): ContentType | undefined {
    return this.types.find((type) => type.name === name);
  }

  /** A section for each type that has something about `subject` for this viewer. */
  async latestAbout(viewer: Viewer, subject: ContentRef): Promise<ContentSection[]> {
    const names = await this.subjects.typesAbout(subject);
    const sections: ContentSection[] = [];
    for (const type of this.types.filter(({ name }) => names.includes(name))) {
      const rows = await this.about(viewer, subject, type)
        .limit(LATEST + 1)
        .getMany();
      const items = rows.slice(0, LATEST).map((item) => type.contentOf(item));
      if (items.length > 0)
        sections.push({ type: type.name, label: type.label, items, hasMore: rows.length > LATEST });
    }
    return sections;
  }

  async pageAbout(
    viewer: Viewer,
    subject: ContentRef,
    type: ContentType,
    number: number,
  ): Promise<Page<Content>> {
    return (await this.paginator.page(this.about(viewer, subject, type), number)).map((item) =>
      type.contentOf(item),
    );
  }

  private about(viewer: Viewer, subject: ContentRef, type: ContentType): SelectQueryBuilder<{ id: number }> {
    return this.subjects.whereAbout(type.listedFor(viewer), type.name, subject);
  }
}
