import { Injectable } from '@nestjs/common';
import { Database, Markup, OnEvent } from '../../../framework';
import { Approving } from '../../moderation';
import { approvedText } from '../../writing';
import { ManualPage } from '../entities/page.entity';
import type { PageRevision } from '../entities/revision.entity';
import { ManualPageContent } from '../pages/page.content';
import { RevisionContent } from './revision.content';

/** Merges a held edit with what the page has become while it waited, and makes it the latest. */
@Injectable()
export class LateApprovals {
  constructor(
    private readonly database: Database,
    private readonly markup: Markup,
    private readonly pages: ManualPageContent,
    private readonly revisions: RevisionContent,
  ) {}

  @OnEvent(Approving, { inTransaction: true })
  async merge({ item, overVersion }: Approving): Promise<void> {
    if (item.type !== this.revisions.name) return;
    const revision = await this.revisions.whole(this.revisions.all()).whereInIds(item.id).getOneOrFail();
    if (!revision.hasText) return;
    await this.database.lock(ManualPage, revision.pageId);
    const page = await this.pages.whole(this.pages.all()).whereInIds(revision.pageId).getOneOrFail();
    if (page.revisionId === null) return;
    const base = await this.baseOf(revision);
    if (base?.id === page.revisionId) return;
    const body = approvedText(base?.body ?? '', page, revision.body, overVersion);
    const rendered = await this.markup.render(body, { formerHtml: `${page.html}\n${revision.html}` });
    const round = ((await this.revisions.lastRoundOf(page)) ?? 0) + 1;
    await this.revisions.items.update(revision.id, { body, ...rendered, round, baseId: page.revisionId });
  }

  private baseOf(revision: PageRevision): Promise<PageRevision | null> {
    if (revision.baseId === null) return this.revisions.textBefore(revision);
    return this.revisions.whole(this.revisions.all()).whereInIds(revision.baseId).getOne();
  }
}
