import { Injectable } from '@nestjs/common';
import { found, Settings } from '../../../framework';
import { blogPath } from '../../blog';
import { feedPath } from '../../feeds';
import type { ImportTask } from '../../imports';
import { Claims } from '../addresses/claims.service';
import { Attachments } from '../files/attachments.service';
import type { MovingOptions } from '../forms/options.form';
import type { EntryOf, Kind } from '../reading/entries';
import type { Reading, Source } from '../reading/source';
import { Stage } from '../reading/stage';
import { Authors } from './authors.service';
import { Boards } from './boards.service';
import { CommentKind } from './kinds/comment-kind.service';
import { PageKind } from './kinds/page-kind.service';
import { PostKind } from './kinds/post-kind.service';
import { ReplyKind } from './kinds/reply-kind.service';
import { TopicKind } from './kinds/topic-kind.service';
import { Move, type Result } from './move';
import { OldSites } from './old-sites.service';
import { PostTerms } from './post-terms.service';
import { WritingImporter } from './writing-importer.service';

/** Reads a whole export onto a stage, and then stores it kind by kind, each after those that it refers to. */
@Injectable()
export class ExportImporter {
  constructor(
    private readonly settings: Settings,
    private readonly sites: OldSites,
    private readonly claims: Claims,
    private readonly authors: Authors,
    private readonly terms: PostTerms,
    private readonly boards: Boards,
    private readonly attachments: Attachments,
    private readonly writings: WritingImporter,
    private readonly posts: PostKind,
    private readonly pages: PageKind,
    private readonly topics: TopicKind,
    private readonly replies: ReplyKind,
    private readonly comments: CommentKind,
  ) {}

  async run(task: ImportTask<MovingOptions>, read: (reading: Reading) => Promise<Source>): Promise<void> {
    const { file, options, report } = task;
    const stage = await Stage.open();
    try {
      const source = await read({
        file,
        stage,
        notes: report.notes,
        encoding: options.encoding || undefined,
        site: options.site,
        timeZone: this.settings.site.timeZone,
      });
      stage.putAnswersInOrder();
      report.total = stage.size;
      await this.store(await this.sites.identify(new Move(task, stage, source)));
    } finally {
      stage.close();
    }
  }

  private async store(move: Move): Promise<void> {
    await each(move, 'author', (entries) => this.authors.take(move, entries));
    await each(move, 'category', (entries) => this.terms.take(move, entries));
    await each(move, 'tag', (entries) => this.terms.take(move, entries));
    await each(move, 'post', (entries) => this.writings.take(move, entries, this.posts));
    await each(move, 'page', (entries) => this.writings.take(move, entries, this.pages));
    await each(move, 'comment', (entries) => this.writings.take(move, entries, this.comments));
    await each(move, 'forum', (entries) => this.boards.take(move, entries));
    await each(move, 'topic', (entries) => this.writings.take(move, entries, this.topics));
    await each(move, 'reply', (entries) => this.writings.take(move, entries, this.replies));
    await each(move, 'attachment', (entries) => this.attachments.take(move, entries));
    await each(move, 'skipped', (entries) => Promise.resolve(entries));
    await this.claimFeeds(move);
    move.finish();
  }

  private async claimFeeds(move: Move): Promise<void> {
    const claims = Object.entries(move.source.feeds).map(([address, format]) => ({
      addresses: [address],
      target: { itemType: 'list', itemId: 0, path: feedPath(blogPath(), format) },
    }));
    move.note((await this.claims.grant(move, claims)).flat());
  }
}

async function each<Wanted extends Kind>(
  move: Move,
  kind: Wanted,
  take: (entries: EntryOf<Wanted>[]) => Promise<Result[]>,
): Promise<void> {
  for (const entries of move.stage.batchesOf(kind)) {
    const results = await take(entries);
    for (const [index, entry] of entries.entries()) move.record(entry, found(results[index]));
    await move.pause();
  }
}
