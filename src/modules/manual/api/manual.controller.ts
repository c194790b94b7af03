import { Get, Query } from '@nestjs/common';
import { Allow, Id, type Reply, Viewer } from '../../../framework';
import {
  ApiController,
  ApiReplies,
  Documented,
  oneOf,
  orNull,
  Paging,
  resource,
  type Shaped,
  Type,
  Url,
  WRITING_FIELDS,
} from '../../api';
import { type PageRevision, REVISION_KINDS } from '../entities/revision.entity';
import { RevisionContent } from '../history/revision.content';
import { manualFilePath } from '../manual.paths';
import { ManualPageContent } from '../pages/page.content';

const PageResource = resource('ManualEntry', WRITING_FIELDS);

const RevisionResource = resource('ManualRevision', {
  ...WRITING_FIELDS,
  pageId: Type.Integer(),
  kind: oneOf(REVISION_KINDS),
  note: Type.String({ description: 'An edit’s summary, the title before a rename, or the name of a file.' }),
  fileUrl: orNull(Url),
});

@ApiController('manual/pages')
@Allow('guest')
export class ManualApiController {
  constructor(
    private readonly content: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Documented({
    summary: 'List the manual’s pages, by title.',
    returns: PageResource,
    isPaged: true,
    query: { title: 'A whole title, or a former one. Case and accents do not count.' },
  })
  index(@Viewer() viewer: Viewer, @Paging() paging: Paging, @Query('title') title?: string): Promise<Reply> {
    const query = title ? this.content.withTitle(viewer, title) : this.content.alphabetical(viewer);
    return this.replies.page(this.content.whole(query), paging, (pages) =>
      pages.map((page) => this.replies.writing(this.content, page)),
    );
  }

  @Get(':id')
  @Documented({ summary: 'Get a page of the manual.', returns: PageResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one(this.replies.writing(this.content, await this.content.find(viewer, id)));
  }

  @Get(':id/revisions')
  @Documented({
    summary: 'List a page’s history and files, newest first.',
    returns: RevisionResource,
    isPaged: true,
  })
  async history(@Viewer() viewer: Viewer, @Id() id: number, @Paging() paging: Paging): Promise<Reply> {
    const query = this.revisions.historyOf(viewer, await this.content.find(viewer, id));
    return this.replies.page(this.revisions.whole(query), paging, (revisions) =>
      revisions.map((revision) => this.present(revision)),
    );
  }

  private present(revision: PageRevision): Shaped<typeof RevisionResource> {
    const { pageId, kind, note, fileKey } = revision;
    const fileUrl = fileKey && this.replies.urlOf(manualFilePath(revision));
    return { ...this.replies.writing(this.revisions, revision), pageId, kind, note, fileUrl };
  }
}
