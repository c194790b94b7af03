import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { ago, Config, DAY, Extensions, GUEST, OnEvent, Settings, type Viewer } from '../../framework';
import { Screening } from '../auth';
import { WritingType } from '../writing';
import { ModerationSettings } from './moderation.settings';
import { outsideLinksIn } from './outside-links';

/** Holds back a new member's links. Guests are left to the module that lets them write. */
@Injectable()
export class LinkScreen {
  constructor(
    private readonly config: Config,
    private readonly settings: Settings,
    private readonly extensions: Extensions,
  ) {}

  @OnEvent(Screening, { inTransaction: true })
  async screen(screening: Screening): Promise<void> {
    const { writer, html, formerHtml } = screening;
    if (writer.role !== 'member') return;
    const former = new Set(outsideLinksIn(formerHtml, this.config.baseUrl));
    const addsLink = outsideLinksIn(html, this.config.baseUrl).some((link) => !former.has(link));
    if (addsLink && (await this.isNew(writer))) screening.isHeld = true;
  }

  /**
   * Only what the public has been able to read, and report, for a day counts. So neither an old account, nor
   * drafts, nor a burst of harmless posts is enough.
   */
  private async isNew({ id }: Viewer): Promise<boolean> {
    const dayAgo = ago(DAY);
    let missing = this.settings.of(ModerationSettings).writingsForTrust;
    for (const type of this.extensions.instancesOf<WritingType>(WritingType)) {
      if (missing <= 0) break;
      const oldest = await type
        .listedFor(GUEST)
        .andWhere({ authorId: id, updatedAt: LessThan(dayAgo) })
        .orderBy(`${type.name}.id`, 'ASC')
        .limit(missing)
        .getMany();
      // A scheduled post appears without being updated.
      missing -= oldest.filter((item) => type.describe(item).date < dayAgo).length;
    }
    return missing > 0;
  }
}
