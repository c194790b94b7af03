import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { PagesApiController } from './api/pages.controller';
import { FormerSlug } from './entities/former-slug.entity';
import { SitePage } from './entities/page.entity';
import { ManagePagesController } from './manage-pages.controller';
import { CreatePages1797701200000 } from './migrations/1797701200000-create-pages';
import { ClosePageComments1797710510000 } from './migrations/1797710510000-close-page-comments';
import { PageDeletionController } from './page-deletion.controller';
import { PageContent } from './page.content';
import { PagesController } from './pages.controller';
import * as paths from './pages.paths';
import { Pages } from './pages.service';

@Feature({
  name: 'pages',
  requires: ['api', 'auth', 'comments', 'editor', 'moderation', 'writing'],
  optional: {
    label: 'Pages',
    description: 'Staff write pages such as About and Rules, and put them in a menu.',
  },
  entities: [FormerSlug, SitePage],
  migrations: [CreatePages1797701200000, ClosePageComments1797710510000],
  paths,
  menu: [{ menu: 'admin', group: 'content', label: 'Pages', path: paths.managePagesPath(), order: 30 }],
})
@Module({
  imports: [WritingModule],
  controllers: [ManagePagesController, PageDeletionController, PagesApiController, PagesController],
  providers: [PageContent, Pages],
  exports: [PageContent],
})
export class PagesModule {}
