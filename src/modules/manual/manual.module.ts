import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { ManualApiController } from './api/manual.controller';
import { HelpFileRecord } from './entities/help-file.entity';
import { PageLink } from './entities/link.entity';
import { ManualPage } from './entities/page.entity';
import { PageRevision } from './entities/revision.entity';
import { PageTitle } from './entities/title.entity';
import { AttachmentDeletionController } from './files/attachment-deletion.controller';
import { AttachmentsController } from './files/attachments.controller';
import { Attachments } from './files/attachments.service';
import { HelpController } from './help/help.controller';
import { ShippedHelp } from './help/shipped-help.service';
import { ChangesController } from './history/changes.controller';
import { CurrentText } from './history/current-text.service';
import { CurrentTitle } from './history/current-title.service';
import { LateApprovals } from './history/late-approvals.service';
import { OwnWords } from './history/own-words.service';
import { RevisionContent } from './history/revision.content';
import { RevisionController } from './history/revision.controller';
import { LinkIndex } from './links/link-index.service';
import { LinksController } from './links/links.controller';
import { WikiLinks } from './links/wiki-links.service';
import { ManualController } from './manual.controller';
import * as paths from './manual.paths';
import { ManualSettings } from './manual.settings';
import { CreateManual1797701600000 } from './migrations/1797701600000-create-manual';
import { ExtendManual1798200300000 } from './migrations/1798200300000-extend-manual';
import { ManualBinController } from './pages/manual-bin.controller';
import { ManualPageDeletionController } from './pages/page-deletion.controller';
import { ManualPageEditorController } from './pages/page-editor.controller';
import { ManualPageContent } from './pages/page.content';
import { ManualPageController } from './pages/page.controller';
import { ManualPages } from './pages/pages.service';
import { RenameController } from './pages/rename.controller';
import { Titles } from './pages/titles.service';

@Feature({
  name: 'manual',
  requires: ['api', 'auth', 'editor', 'feeds', 'moderation', 'writing'],
  optional: {
    label: 'Manual',
    description: 'A wiki that members write together, and the Help link on every page.',
  },
  entities: [ManualPage, PageRevision, PageTitle, PageLink, HelpFileRecord],
  migrations: [CreateManual1797701600000, ExtendManual1798200300000],
  paths,
  settings: { label: 'Manual', form: ManualSettings },
  menu: [{ menu: 'main', label: 'Manual', path: paths.manualPath(), order: 60 }],
})
@Module({
  imports: [WritingModule],
  controllers: [
    AttachmentDeletionController,
    AttachmentsController,
    ChangesController,
    HelpController,
    LinksController,
    ManualApiController,
    ManualBinController,
    ManualController,
    ManualPageController,
    ManualPageDeletionController,
    ManualPageEditorController,
    RenameController,
    RevisionController,
  ],
  providers: [
    Attachments,
    CurrentText,
    CurrentTitle,
    LateApprovals,
    LinkIndex,
    ManualPageContent,
    ManualPages,
    OwnWords,
    RevisionContent,
    ShippedHelp,
    Titles,
    WikiLinks,
  ],
})
export class ManualModule {}
