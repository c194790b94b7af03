import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { type Description, Settings, type Viewer } from '../../../framework';
import { foldedKey } from '../../../framework/text';
import { isStaff } from '../../auth';
import { WritingType } from '../../writing';
import { PageRevision, TEXT_KINDS } from '../entities/revision.entity';
import { manualRevisionPath } from '../manual.paths';
import { changeOf } from './revision.presenter';

type Page = { id: number };

const LATEST_FIRST = { 'manual_revision.round': 'DESC', 'manual_revision.id': 'DESC' } as const;

@Injectable()
export class RevisionContent extends WritingType<PageRevision> {
  readonly name = 'manual_revision';
  readonly label = 'Changes to the manual';
  override readonly hasOwnPage = false;
  override readonly isHistory = true;

  constructor(
    private readonly settings: Settings,
    @InjectRepository(PageRevision) readonly items: Repository<PageRevision>,
  ) {
    super();
  }

  override all(): SelectQueryBuilder<PageRevision> {
    return super
      .all()
      .innerJoin('manual_revision.page', 'revised')
      .addSelect(['revised.id', 'revised.title', 'revised.revisionId', 'revised.version']);
  }

  /** As visible as its page, except that a page's first revision can be seen while it waits. */
  override visibleTo(viewer: Viewer): SelectQueryBuilder<PageRevision> {
    const query = super.visibleTo(viewer).andWhere('revised.deletedAt IS NULL');
    if (isStaff(viewer)) return query;
    return query.andWhere(
      "revised.standing NOT IN ('pending', 'hidden') AND (revised.revisionId IS NOT NULL OR manual_revision.standing = 'pending')",
    );
  }

  /** Recent changes. What came with Guildhall is nobody's news. */
  override listedFor(viewer: Viewer): SelectQueryBuilder<PageRevision> {
    return super.listedFor(viewer).andWhere("manual_revision.kind <> 'shipped'");
  }

  /** Only files are deleted one by one. Those of a page that is out of sight are not to be had. */
  override inBinOf(viewer: Viewer): SelectQueryBuilder<PageRevision> {
    const query = super.inBinOf(viewer).andWhere('revised.deletedAt IS NULL');
    return isStaff(viewer) ? query : query.andWhere("revised.standing = 'shown'");
  }

  override isWrapped({ kind }: Partial<PageRevision>): boolean {
    return kind === 'shipped';
  }

  override async formerBodiesOf(revisions: PageRevision[]): Promise<Map<number, string>> {
    const edits = revisions.filter(({ hasText }) => hasText);
    const bases = await this.items.find({
      select: { id: true, body: true },
      where: { id: In(edits.map(({ baseId }) => baseId ?? 0)) },
    });
    return new Map(
      bases.flatMap(({ id, body }) =>
        edits.filter(({ baseId }) => baseId === id).map((edit) => [edit.id, body]),
      ),
    );
  }

  describe(revision: PageRevision): Description {
    const { kind, note, page, excerpt } = revision;
    const change = this.settings.locale.t(changeOf(revision));
    return {
      ...this.writtenOf(revision),
      title:
        kind === 'attachment'
          ? this.settings.locale.t('{name}, attached to {title}', { name: note, title: page.title })
          : page.title,
      summary: [change, excerpt].filter(Boolean).join(' · '),
      path: manualRevisionPath(revision),
      isRepeat: true,
    };
  }

  historyOf(viewer: Viewer, { id: pageId }: Page): SelectQueryBuilder<PageRevision> {
    return this.visibleTo(viewer).andWhere({ pageId }).orderBy(LATEST_FIRST);
  }

  /** The texts that stand, newest first. */
  textsOf({ id: pageId }: Page): SelectQueryBuilder<PageRevision> {
    return this.all()
      .where({ pageId, kind: In(TEXT_KINDS) })
      .andWhere("manual_revision.standing NOT IN ('pending', 'hidden') AND manual_revision.deletedAt IS NULL")
      .orderBy(LATEST_FIRST);
  }

  /** The text that `revision` replaced, or the earlier one with the id `from`. */
  textBefore({ id, round, pageId }: PageRevision, from?: number): Promise<PageRevision | null> {
    const query = this.whole(this.textsOf({ id: pageId })).andWhere(
      '(COALESCE(manual_revision.round, 0), manual_revision.id) < (:round, :later)',
      { round: round ?? 0, later: id },
    );
    return (from ? query.andWhereInIds(from) : query).limit(1).getOne();
  }

  /** The `round` that puts a new revision at the end of the page's history. */
  async lastRoundOf({ id: pageId }: Page): Promise<number | null> {
    const query = this.items.createQueryBuilder('made').select('MAX(made.round)', 'last').where({ pageId });
    return (await query.getRawOne<{ last: number | null }>())?.last ?? null;
  }

  /** The viewer's latest text that waits for the page with this title, which may have no other yet. */
  waitingFor(viewer: Viewer, title: string): SelectQueryBuilder<PageRevision> {
    return this.visibleTo(viewer)
      .andWhere({ authorId: viewer.id, standing: 'pending', kind: In(TEXT_KINDS) })
      .andWhere('revised.titleKey = :key', { key: foldedKey(title) })
      .orderBy(LATEST_FIRST)
      .limit(1);
  }

  filesOf(viewer: Viewer, { id: pageId }: Page): SelectQueryBuilder<PageRevision> {
    return this.listedFor(viewer).andWhere({ pageId, kind: 'attachment' }).orderBy('manual_revision.id');
  }
}
