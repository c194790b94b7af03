import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Not, Repository } from 'typeorm';
import { GUEST, insertMissing, isDuplicate, phrase, refuse } from '../../../framework';
import { firstCharacters, foldedKey, sortKeyOf } from '../../../framework/text';
import { Writings } from '../../writing';
import type { ManualPage } from '../entities/page.entity';
import { PageTitle } from '../entities/title.entity';
import { ManualPageContent } from './page.content';

const TAKEN = phrase('There is a page with this title already. Choose another, or edit that page.');
const HIDDEN = phrase('A moderator has hidden the page with this title. Choose another.');

const columnsOf = (title: string): Pick<ManualPage, 'title' | 'titleKey' | 'sortKey'> => ({
  title,
  titleKey: foldedKey(title),
  sortKey: sortKeyOf(title),
});

/** Which title leads to which page. Call it inside a transaction. */
@Injectable()
export class Titles {
  constructor(
    private readonly content: ManualPageContent,
    private readonly writings: Writings,
    @InjectRepository(PageTitle) private readonly titles: Repository<PageTitle>,
  ) {}

  /** A page with this title that awaits its first revision. Until then the title leads where it did. */
  async blankPage(title: string): Promise<ManualPage> {
    const holder = await this.content.items.findOneBy({ titleKey: foldedKey(title) });
    if (holder?.standing === 'shown' && !holder.deletedAt && !holder.revisionId) return holder;
    if (holder) await this.moveAside(holder);
    const fields = { ...columnsOf(title), body: '' };
    return this.writings
      .create(this.content, GUEST, fields, (page) => this.addRedirects(page, [title]))
      .catch(refuseIfTaken);
  }

  /** The former title goes on leading to the page. */
  async retitle(page: ManualPage, title: string): Promise<void> {
    const holder = await this.content.items.findOneBy({ titleKey: foldedKey(title) });
    if (holder && holder.id !== page.id) await this.moveAside(holder);
    await this.assign(page, title);
  }

  /** For a title that the page had. If another page has taken that since, this one gets a number after it. */
  async giveBack(page: ManualPage, title: string): Promise<void> {
    if (title === page.title) return;
    const holder = await this.content.items.findOneBy({ titleKey: foldedKey(title) });
    const isTaken = holder && holder.id !== page.id && !holder.deletedAt && holder.revisionId;
    await this.retitle(page, isTaken ? await this.numbered(title, page) : title);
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

  async removeRedirects({ id: pageId }: ManualPage, titles: string[]): Promise<void> {
    await this.titles.delete({ pageId, titleKey: In(titles.map(foldedKey)) });
  }

  /** Makes the title lead to the page, wherever it led before. */
  async point(title: string, { id: pageId }: ManualPage): Promise<void> {
    await this.titles.upsert({ titleKey: foldedKey(title), pageId }, ['titleKey']);
  }

  /** A page that is deleted or blank gives up its title, and can still come back under another. */
  private async moveAside(page: ManualPage): Promise<void> {
    if (!page.deletedAt && page.standing !== 'shown') refuse('title', HIDDEN);
    if (!page.deletedAt && page.revisionId) refuse('title', TAKEN);
    await this.assign(page, await this.numbered(page.title, page));
  }

  /** Always a free one, or a page of that title could keep a spammer from being removed. */
  private async numbered(title: string, { id }: ManualPage): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      const numbered = `${firstCharacters(title, 180)} (${id}${attempt > 1 ? `-${attempt}` : ''})`;
      if (!(await this.content.items.existsBy({ titleKey: foldedKey(numbered), id: Not(id) })))
        return numbered;
    }
  }

  private async assign(page: ManualPage, title: string): Promise<void> {
    await this.writings.update(this.content, [page.id], columnsOf(title)).catch(refuseIfTaken);
    await this.point(title, page);
  }
}

function refuseIfTaken(error: unknown): never {
  if (isDuplicate(error)) refuse('title', TAKEN);
  throw error;
}
