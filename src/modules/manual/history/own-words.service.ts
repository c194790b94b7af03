import { Injectable } from '@nestjs/common';
import { OnEvent } from '../../../framework';
import { OwnDataRead } from '../../auth';
import { PageRevision } from '../entities/revision.entity';
import { RevisionContent } from './revision.content';

const sentencesOf = (text: string): string[] => text.split(/(?<=\n|[.!?] |[。！？])/);

/** A revision holds the whole page. Its author's download has only the sentences that they added or changed. */
@Injectable()
export class OwnWords {
  constructor(private readonly revisions: RevisionContent) {}

  @OnEvent(OwnDataRead, { inTransaction: true })
  async leaveOutOthers({ rows }: OwnDataRead): Promise<void> {
    for (const revision of rows) {
      if (!(revision instanceof PageRevision) || !revision.hasText) continue;
      const body = revision.kind === 'revert' ? '' : await this.addedIn(revision);
      if (body !== revision.body) Object.assign(revision, { body, html: '', excerpt: '' });
    }
  }

  private async addedIn(revision: PageRevision): Promise<string> {
    const { body } = revision;
    const former = await this.revisions.textBefore(revision);
    if (!former) return body;
    const known = new Set(sentencesOf(former.body).map((sentence) => sentence.trim()));
    return sentencesOf(body)
      .filter((sentence) => sentence === '\n' || !known.has(sentence.trim()))
      .join('')
      .trim();
  }
}
