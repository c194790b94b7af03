import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { OnEvent } from '../../../framework';
import { CopyRevised } from '../../collections';
import { OPEN_STATES } from '../entities/deal.entity';
import { detailsOf } from '../fingerprints';
import { DealLists } from './deal-lists.service';
import { Threads } from './threads.service';

/** Tells the other member of each open deal when a copy in it is described otherwise than before. */
@Injectable()
export class CopyRevisions {
  constructor(
    private readonly lists: DealLists,
    private readonly threads: Threads,
  ) {}

  @OnEvent(CopyRevised, { inTransaction: true })
  async announce({ id, before, after }: CopyRevised): Promise<void> {
    const revision = { before: detailsOf(before), after: detailsOf(after) };
    if (isDeepStrictEqual(revision.before, revision.after)) return;
    const state = In(OPEN_STATES);
    const deals = this.lists.all().where([
      { copyId: id, state },
      { swapCopyId: id, state },
    ]);
    for (const deal of await deals.getMany()) {
      const editorId = deal.copyId === id ? deal.ownerId : deal.requesterId;
      if (editorId) await this.threads.recordRevision({ id: editorId }, deal, revision);
    }
  }
}
