import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import {
  firstCharacters,
  foldedKey,
  GUEST,
  insertMissing,
  isDuplicate,
  phrase,
  refuse,
} from '../../../framework';
import { Writings } from '../../auth';
import type { ManualPage } from '../entities/page.entity';
import { PageTitle } from '../entities/title.entity';
import { ManualPageContent } from './page.content';

const TAKEN = phrase('There is a page with this title already. Choose another, or edit that page.');
const HIDDEN = phrase('A moderator has hidden the page with this title. Choose another.');

/** Which title leads to which page. Call it inside a transaction. */
@Injectable()
export class Titles {
  constructor(
    private readonly content: ManualPageContent,
    private readonly writings: Writings,
    @InjectRepository(PageTitle) private readonly titles: Repository<PageTitle>,
  ) {}

  /** A page with this title that awaits its first revision. */
  async blankPage(title: string): Promise<ManualPage> {
    const holder = await this.content.items.findOneBy({ titleKey: foldedKey(title) });
    if (holder?.standing === 'shown' && !holder.deletedAt && !holder.revisionId) return holder;
    if (holder) await this.moveAside(holder);
    const fields = { title, titleKey: foldedKey(title), body: '' };
    return this.writings
      .create(this.content, GUEST, fields, (page) => this.point(title, page))
      .catch(refuseIfTaken);
  }

  /** The former title goes on leading to the page. */
  async retitle(page: ManualPage, title: string): Promise<void> {
    const holder = await this.content.items.findOneBy({ titleKey: foldedKey(title) });
    if (holder && holder.id !== page.id) await this.moveAside(holder);
    await this.assign(page, title);
  }

  isInUse(title: string): Promise<boolean> {
    return this.titles.existsBy({ titleKey: foldedKey(title) });
  }

  /** Makes those of the titles that lead nowhere redirect to the page. */
  async addRedirects({ id: pageId }: ManualPage, titles: string[]): Promise<void> {
    await insertMissing(
      this.titles,
      titles.map((title) => ({ titleKey: foldedKey(title), pageId })),
    );
  }

  /** A page that is deleted or blank gives up its title, and can still come back under another. */
  private async moveAside(page: ManualPage): Promise<void> {
    if (!page.deletedAt && page.standing !== 'shown') refuse('title', HIDDEN);
    if (!page.deletedAt && page.revisionId) refuse('title', TAKEN);
    await this.assign(page, `${firstCharacters(page.title, 180)} (${page.id})`);
  }

  private async assign(page: ManualPage, title: string): Promise<void> {
    await this.writings
      .update(this.content, [page.id], { title, titleKey: foldedKey(title) })
      .catch(refuseIfTaken);
    await this.point(title, page);
  }

  private async point(title: string, { id: pageId }: ManualPage): Promise<void> {
    await this.titles.upsert({ titleKey: foldedKey(title), pageId }, ['titleKey']);
  }
}

function refuseIfTaken(error: unknown): never {
  if (isDuplicate(error)) refuse('title', TAKEN);
  throw error;
}
