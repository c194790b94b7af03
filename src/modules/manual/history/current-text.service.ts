import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { ContentChanged, ContentErased, Database, Every, OnEvent } from '../../../framework';
import { Erasure, Writings } from '../../writing';
import { ManualPage } from '../entities/page.entity';
import { TEXT_KINDS } from '../entities/revision.entity';
import { LinkIndex } from '../links/link-index.service';
import { ManualPageContent } from '../pages/page.content';
import { Titles } from '../pages/titles.service';
import { CurrentTitle } from './current-title.service';
import { RevisionContent } from './revision.content';

/** Keeps each page at its latest revision that stands, as revisions are added, approved, hidden and erased. */
@Injectable()
export class CurrentText {
  constructor(
    private readonly database: Database,
    private readonly writings: Writings,
    private readonly erasure: Erasure,
    private readonly pages: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly links: LinkIndex,
    private readonly titles: Titles,
    private readonly currentTitle: CurrentTitle,
  ) {}

  @OnEvent(ContentChanged, { inTransaction: true })
  async follow({ type, ids }: ContentChanged): Promise<void> {
    if (type !== this.revisions.name) return;
    await this.settleAll(ids);
  }

  @OnEvent(ContentErased, { inTransaction: true })
  async fallBack({ type, ids }: ContentErased): Promise<void> {
    if (type !== this.revisions.name) return;
    // Their rows are still there, and must not be chosen.
    await this.revisions.items.update({ id: In(ids) }, { standing: 'hidden' });
    await this.settleAll(ids);
  }

  /** The database would drop them too, but their files and reports would stay. */
  @OnEvent(ContentErased, { inTransaction: true })
  async eraseHistory({ type, ids }: ContentErased): Promise<void> {
    if (type !== this.pages.name) return;
    // Blank already, the pages will not be announced as changed on their way out.
    await this.pages.items.update({ id: In(ids) }, { revisionId: null });
    await this.revisions.items.update({ pageId: In(ids) }, { standing: 'hidden' });
    await this.erasure.erase(this.revisions, this.revisions.all().where({ pageId: In(ids) }));
  }

  /** A page whose every text has been erased has nothing to come back to. */
  @Every({ minutes: 60 })
  async eraseEmptyPages(): Promise<void> {
    const empty = this.pages.all().where(
      `manual_page.revisionId IS NULL AND NOT EXISTS
        (SELECT 1 FROM manual_revisions kept WHERE kept.pageId = manual_page.id AND kept.kind IN (:...kinds))`,
      { kinds: TEXT_KINDS },
    );
    await this.erasure.erase(this.pages, empty);
  }

  private async settleAll(ids: number[]): Promise<void> {
    const revisions = await this.revisions.items.find({
      select: { id: true, pageId: true },
      where: { id: In(ids) },
    });
    for (const id of new Set(revisions.map(({ pageId }) => pageId))) await this.settle(id);
    await this.currentTitle.follow(ids);
  }

  private async settle(id: number): Promise<void> {
    await this.database.lock(ManualPage, id);
    const page = await this.pages.items.findOneByOrFail({ id });
    const latest = await this.revisions.whole(this.revisions.textsOf(page)).limit(1).getOne();
    const { id: revisionId = null, body = '', html = '', excerpt = '' } = latest ?? {};
    if (revisionId === page.revisionId) return;
    if (page.revisionId === null) await this.titles.point(page.title, page);
    await this.links.record(page, html);
    const changes = { revisionId, body, html, excerpt, version: page.version + 1, updatedAt: new Date() };
    await this.writings.update(this.pages, [id], changes);
  }
}
