import { Controller, Get, Query } from '@nestjs/common';
import { Allow, groupBy, PageNumber, Paginator, type Reply, Settings, view, Viewer } from '../../framework';
import { withAnchors } from '../../framework/markup';
import { ShippedHelp } from './help/shipped-help.service';
import { RevisionContent } from './history/revision.content';
import { presentRevision } from './history/revision.presenter';
import { canEdit } from './manual.policy';
import { ManualPageContent } from './pages/page.content';

/** The page that opens the manual. */
const CONTENTS = 'Contents';
const CHANGES_SHOWN = 5;
const TITLES_ON_A_PAGE = 100;
const OTHER = '#';
const LETTERS = `abcdefghijklmnopqrstuvwxyz${OTHER}`.split('');

@Controller('manual')
@Allow('guest')
export class ManualController {
  constructor(
    private readonly content: ManualPageContent,
    private readonly revisions: RevisionContent,
    private readonly help: ShippedHelp,
    private readonly paginator: Paginator,
    private readonly settings: Settings,
  ) {}

  @Get()
  async contents(@Viewer() viewer: Viewer): Promise<Reply> {
    const changes = await this.revisions.listedFor(viewer).limit(CHANGES_SHOWN).getMany();
    const contents = await this.content.titled(viewer, CONTENTS);
    return view({
      contentsTitle: CONTENTS,
      contents: contents && { ...contents, html: withAnchors(contents.html) },
      guides: await this.help.guidesFor(viewer),
      changes: changes.map(presentRevision),
      canEdit: canEdit(viewer, this.settings),
    });
  }

  @Get('index')
  async index(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('letter') letter?: string,
  ): Promise<Reply> {
    const pages = await this.paginator.page(
      this.content.alphabetical(viewer, letter),
      page,
      TITLES_ON_A_PAGE,
    );
    const groups = groupBy(pages.items, ({ titleKey }) => /^[a-z]/.exec(titleKey)?.[0] ?? OTHER);
    return view({
      pages,
      letter,
      letters: LETTERS,
      groups: [...groups].map(([initial, items]) => ({ initial, items })),
      canEdit: canEdit(viewer, this.settings),
    });
  }
}
