import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Database } from '../../../framework';
import { ManualPage } from '../entities/page.entity';
import { ManualPageContent } from '../pages/page.content';
import { Titles } from '../pages/titles.service';
import { RevisionContent } from './revision.content';

/** Keeps each page at the title of its latest rename that stands. */
@Injectable()
export class CurrentTitle {
  constructor(
    private readonly database: Database,
    private readonly pages: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly titles: Titles,
  ) {}

  /** For revisions whose standing may have changed. */
  async follow(ids: number[]): Promise<void> {
    const renames = await this.revisions.items.findBy({ id: In(ids), kind: 'rename' });
    for (const pageId of new Set(renames.map((rename) => rename.pageId))) await this.settle(pageId);
  }

  private async settle(pageId: number): Promise<void> {
    await this.database.lock(ManualPage, pageId);
    const page = await this.pages.items.findOneByOrFail({ id: pageId });
    // Nobody can see a blank page, and it may be on its way out.
    if (page.revisionId === null) return;
    const renames = await this.revisions.items.find({
      where: { pageId, kind: 'rename' },
      order: { id: 'ASC' },
    });
    const titlesOf = (isShown: boolean): string[] =>
      renames.flatMap(({ standing, newTitle }) => ((standing === 'shown') === isShown && newTitle) || []);
    const standing = [renames[0]?.note ?? page.title, ...titlesOf(true)];
    await this.titles.removeRedirects(page, titlesOf(false));
    await this.titles.addRedirects(page, standing);
    await this.titles.giveBack(page, standing.at(-1) ?? page.title);
  }
}
