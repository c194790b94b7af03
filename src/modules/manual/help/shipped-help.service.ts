import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Not, Repository } from 'typeorm';
import { Database, GUEST, QueryCache, Settings, Starter, type Viewer } from '../../../framework';
import { Features } from '../../../framework/site';
import { HelpFileRecord } from '../entities/help-file.entity';
import type { ManualPage } from '../entities/page.entity';
import { RevisionContent } from '../history/revision.content';
import { ManualPageContent } from '../pages/page.content';
import { ManualPages } from '../pages/pages.service';
import { Titles } from '../pages/titles.service';
import { type HelpFile, MODULE_GUIDE, readHelpFiles } from './help-files';

const filesOf = ({ folders }: Features): HelpFile[] =>
  folders
    .map((folder) => join(folder, 'help'))
    .filter(existsSync)
    .flatMap(readHelpFiles);

// The step has a new name, and so runs again, only when a file has changed.
const stepName = (features: Features): string =>
  `manual.help ${createHash('sha256')
    .update(JSON.stringify(filesOf(features)))
    .digest('base64url')}`;

/** The help pages that come with the modules. */
@Injectable()
export class ShippedHelp {
  constructor(
    private readonly database: Database,
    private readonly features: Features,
    private readonly content: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly pages: ManualPages,
    private readonly titles: Titles,
    private readonly settings: Settings,
    private readonly cache: QueryCache,
    @InjectRepository(HelpFileRecord) private readonly records: Repository<HelpFileRecord>,
  ) {}

  @Starter(stepName)
  async install(files = filesOf(this.features)): Promise<void> {
    await this.database.atomically(async () => {
      const pageIds = new Map((await this.records.find()).map(({ name, pageId }) => [name, pageId]));
      for (const file of files) {
        const pageId = pageIds.get(file.name);
        if (pageId === undefined) await this.add(file);
        else if (pageId !== null) await this.update(pageId, file);
      }
    });
  }

  /** The page of each module that is on. */
  async guidesFor(viewer: Viewer): Promise<(Pick<ManualPage, 'title' | 'excerpt'> & { subject: string })[]> {
    const query = this.content
      .alphabetical(viewer)
      .innerJoin(HelpFileRecord, 'shipped', 'shipped.pageId = manual_page.id')
      .select('shipped.name', 'name')
      .addSelect('manual_page.title', 'title')
      .addSelect('manual_page.excerpt', 'excerpt');
    const pages = await this.cache.raw<{ name: string; title: string; excerpt: string }>(query);
    const guides = pages.filter(({ name }) => {
      const [feature, file] = name.split('/');
      return file === MODULE_GUIDE && this.settings.isOn(feature);
    });
    return guides.map((guide) => ({ ...guide, subject: guide.title.replace(/^Help /, '') }));
  }

  /** A title that the site has put to its own use is left to it. */
  private async add({ name, title, otherTitles, body }: HelpFile): Promise<void> {
    if (await this.titles.isInUse(title)) return;
    const { page } = await this.pages.create(GUEST, { kind: 'shipped', title, body });
    await this.titles.addRedirects(page, otherTitles);
    await this.records.insert({ name, pageId: page.id });
  }

  /** A page that was renamed keeps its new title. */
  private async update(pageId: number, { otherTitles, body }: HelpFile): Promise<void> {
    const page = await this.content.visibleTo(GUEST).andWhereInIds(pageId).getOne();
    if (!page) return;
    await this.titles.addRedirects(page, otherTitles);
    const isEdited = await this.revisions.items.existsBy({
      pageId,
      kind: In(['edit', 'revert']),
      standing: Not('hidden'),
    });
    if (!isEdited) await this.pages.edit(GUEST, page, { kind: 'shipped', body });
  }
}
