import { Injectable } from '@nestjs/common';
import { escapeExpression } from 'handlebars';
import { type ReferenceTarget, Resolves, Settings } from '../../../framework';
import { RefreshesLinks } from '../../../framework/markup';
import { anchorOf } from '../../../framework/text';
import { manualPagePath, manualSectionPath } from '../manual.paths';
import { ManualPageContent } from '../pages/page.content';
import { isTitle, rewriteLinks, sectionIn, titlesLinkedIn } from './linked-titles';

/** A stored link holds only a title. Whether that has a page is looked up when the text is shown. */
@Injectable()
export class WikiLinks {
  constructor(
    private readonly pages: ManualPageContent,
    private readonly settings: Settings,
  ) {}

  @Resolves('')
  linked(titles: string[]): Promise<(ReferenceTarget | undefined)[]> {
    return Promise.resolve(
      titles.map((title) => (isTitle(title) ? { path: manualPagePath(title), label: title } : undefined)),
    );
  }

  @RefreshesLinks()
  async markMissing(html: string): Promise<string> {
    if (!this.settings.isOnFor(WikiLinks)) return rewriteLinks(html, () => '<a class="reference--off">');
    const linked = titlesLinkedIn(html);
    const hasPage = await this.pages.whichExist([
      ...linked,
      ...linked.flatMap((title) => sectionIn(title)?.title ?? []),
    ]);
    const hint = escapeExpression(this.settings.locale.t('This page has not been written yet'));
    return rewriteLinks(html, (whole) => {
      if (hasPage(whole)) return undefined;
      const { title = '', heading } = sectionIn(whole) ?? {};
      if (heading && (title ? hasPage(title) : html.includes(` id="${anchorOf(heading)}"`)))
        return `<a class="reference" href="${manualSectionPath(title, heading)}">`;
      return `<a class="reference reference--missing" href="${manualPagePath(title || whole)}" title="${hint}" rel="nofollow">`;
    });
  }
}
