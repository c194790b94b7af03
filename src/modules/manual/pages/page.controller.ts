import { Controller, Get, Param } from '@nestjs/common';
import {
  Allow,
  isGuest,
  itemView,
  NotFound,
  QueryCache,
  redirect,
  type Reply,
  Settings,
  view,
  Viewer,
} from '../../../framework';
import { withAnchors } from '../../../framework/markup';
import type { PageRevision } from '../entities/revision.entity';
import { RevisionContent } from '../history/revision.content';
import { presentRevision } from '../history/revision.presenter';
import { LinkIndex } from '../links/link-index.service';
import { isTitle, sectionIn } from '../links/linked-titles';
import { manualSectionPath } from '../manual.paths';
import { canDelete, canDetach, canEdit } from '../manual.policy';
import { ManualPageContent } from './page.content';

const REFERENCES_SHOWN = 20;

@Controller('manual/pages')
export class ManualPageController {
  constructor(
    private readonly content: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly links: LinkIndex,
    private readonly settings: Settings,
    private readonly cache: QueryCache,
  ) {}

  // Some proxies decode the slashes in a title, so it may arrive as several segments.
  @Get('*title')
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Param('title') segments: string[]): Promise<Reply> {
    const title = segments.join('/').trim();
    if (!isTitle(title)) throw new NotFound();
    const item = await this.content.titled(viewer, title);
    if (!item) return this.showAbsent(viewer, title);
    const files = await this.revisions.filesOf(viewer, item).getMany();
    return itemView(this.content, item, {
      item: { ...item, html: withAnchors(item.html) },
      waiting: await this.waitingFor(viewer, item.title),
      files: files.map((file) => ({ ...presentRevision(file), canDetach: canDetach(viewer, file) })),
      canEdit: canEdit(viewer, this.settings),
      canDelete: canDelete(viewer),
    });
  }

  private async waitingFor(viewer: Viewer, title: string): Promise<PageRevision | undefined> {
    if (isGuest(viewer)) return undefined;
    return (await this.cache.many(this.revisions.whole(this.revisions.waitingFor(viewer, title))))[0];
  }

  private async showAbsent(viewer: Viewer, title: string): Promise<Reply> {
    const waiting = await this.waitingFor(viewer, title);
    if (waiting) return view('absent', { title, waiting });
    const section = sectionIn(title);
    const page = section && (await this.content.withTitle(viewer, section.title).getOne());
    if (page) return redirect(manualSectionPath(page.title, section.heading));
    return view('absent', {
      title,
      references: await this.links.toTitle(viewer, title).limit(REFERENCES_SHOWN).getMany(),
      // A guest is asked to sign in on the way.
      isOffered: isGuest(viewer) || canEdit(viewer, this.settings),
    }).withStatus(404);
  }
}
