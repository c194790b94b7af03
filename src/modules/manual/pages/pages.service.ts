import { Injectable } from '@nestjs/common';
import { Database, type Viewer } from '../../../framework';
import { EditConflict } from '../../../framework/forms';
import { Writings } from '../../writing';
import { ManualPage } from '../entities/page.entity';
import type { PageRevision } from '../entities/revision.entity';
import { RevisionContent } from '../history/revision.content';
import { ManualPageContent } from './page.content';
import { Titles } from './titles.service';

interface Change extends Partial<Pick<PageRevision, 'kind' | 'note' | 'newTitle'>> {
  body: string;
  /** Of the page as the editor saw it. Without one there is no conflict. */
  version?: number;
  /** Of the earlier text that this one brings back, so that it looks as it did. */
  html?: string;
}

/** Each verb adds a revision, and the page follows from those. */
@Injectable()
export class ManualPages {
  constructor(
    private readonly database: Database,
    private readonly writings: Writings,
    private readonly content: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly titles: Titles,
  ) {}

  create(author: Viewer, { title, ...change }: Change & { title: string }): Promise<PageRevision> {
    return this.database.atomically(async () =>
      this.record(author, await this.titles.blankPage(title), change),
    );
  }

  /** Gives nothing if the text is the same as before. */
  edit(editor: Viewer, { id }: Pick<ManualPage, 'id'>, change: Change): Promise<PageRevision | undefined> {
    return this.database.atomically(async () => {
      const page = await this.findLocked(editor, id);
      if (page.body === change.body) return undefined;
      if (change.version && change.version !== page.version)
        throw new EditConflict({ version: page.version, body: page.body });
      return this.record(editor, page, change);
    });
  }

  revert(
    editor: Viewer,
    { page, body, html }: PageRevision,
    version: number,
  ): Promise<PageRevision | undefined> {
    return this.edit(editor, page, { kind: 'revert', body, html, version });
  }

  async rename(editor: Viewer, { id }: Pick<ManualPage, 'id'>, title: string): Promise<void> {
    await this.database.atomically(async () => {
      const page = await this.findLocked(editor, id);
      if (page.title === title) return;
      await this.titles.retitle(page, title);
      await this.record(editor, page, { kind: 'rename', note: page.title, newTitle: title, body: '' });
    });
  }

  private async findLocked(viewer: Viewer, id: number): Promise<ManualPage> {
    await this.database.lock(ManualPage, id);
    return this.content.find(viewer, id);
  }

  private async record(
    author: Viewer,
    page: ManualPage,
    { kind = 'edit', note = '', newTitle = null, body, html }: Change,
  ): Promise<PageRevision> {
    const place = {
      pageId: page.id,
      baseId: page.revisionId ?? 0,
      round: await this.revisions.lastRoundOf(page),
    };
    const fields = { ...place, kind, note, newTitle, body };
    const formerHtml = html ? `${page.html}\n${html}` : page.html;
    return Object.assign(await this.writings.create(this.revisions, author, fields, undefined, formerHtml), {
      page,
    });
  }
}
