import { type MiddlewareConsumer, Module, type NestModule, RequestMethod } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Feature, Term } from '../../framework';
import { BlogModule } from '../blog';
import { Forum, ForumCategory, ForumModule } from '../forum';
import { MediaModule } from '../media';
import { PagesModule } from '../pages';
import { Claims } from './addresses/claims.service';
import { HomeQueries } from './addresses/home-queries.middleware';
import { OldAddresses } from './addresses/old-addresses.service';
import { MovedItem } from './entities/moved-item.entity';
import { OldAddress } from './entities/old-address.entity';
import { Attachments } from './files/attachments.service';
import { KeptFilesController } from './files/kept-files.controller';
import { KeptFiles } from './files/kept-files.service';
import { ManageKeptFilesController } from './files/manage-kept-files.controller';
import { OldFiles } from './files/old-files.service';
import { Uploads } from './files/uploads.service';
import { ImportDisqusCommand, ImportGhostCommand, ImportWordPressCommand } from './import.commands';
import { DisqusImporter, GhostImporter, WordPressImporter } from './importers.service';
import { CreateMovingIn1797710500000 } from './migrations/1797710500000-create-moving-in';
import * as paths from './moving-in.paths';
import { Authors } from './storing/authors.service';
import { Boards } from './storing/boards.service';
import { Bodies } from './storing/bodies.service';
import { ExportImporter } from './storing/export-importer.service';
import { CommentKind } from './storing/kinds/comment-kind.service';
import { PageKind } from './storing/kinds/page-kind.service';
import { PostKind } from './storing/kinds/post-kind.service';
import { ReplyKind } from './storing/kinds/reply-kind.service';
import { TopicKind } from './storing/kinds/topic-kind.service';
import { Ledger } from './storing/ledger.service';
import { Likeness } from './storing/likeness.service';
import { OldSites } from './storing/old-sites.service';
import { PostTerms } from './storing/post-terms.service';
import { RowImporter } from './storing/row-importer.service';
import { WritingImporter } from './storing/writing-importer.service';
import { WritingStore } from './storing/writing-store.service';

@Feature({
  name: 'moving-in',
  requires: ['auth', 'blog', 'comments', 'forum', 'imports', 'media', 'notifications', 'pages'],
  entities: [MovedItem, OldAddress],
  migrations: [CreateMovingIn1797710500000],
  paths,
  menu: [
    {
      menu: 'admin',
      group: 'tools',
      label: 'Imported files',
      path: paths.manageKeptFilesPath(),
      order: 15,
      role: 'admin',
    },
  ],
  commands: [ImportWordPressCommand, ImportGhostCommand, ImportDisqusCommand],
})
@Module({
  imports: [
    BlogModule,
    ForumModule,
    MediaModule,
    PagesModule,
    TypeOrmModule.forFeature([Forum, ForumCategory, Term]),
  ],
  controllers: [KeptFilesController, ManageKeptFilesController],
  providers: [
    WordPressImporter,
    GhostImporter,
    DisqusImporter,
    Attachments,
    Authors,
    Boards,
    Bodies,
    Claims,
    CommentKind,
    KeptFiles,
    Ledger,
    Likeness,
    ExportImporter,
    OldAddresses,
    OldFiles,
    OldSites,
    PageKind,
    RowImporter,
    PostKind,
    PostTerms,
    ReplyKind,
    TopicKind,
    Uploads,
    WritingImporter,
    WritingStore,
  ],
})
export class MovingInModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    // With a method, the path is matched whole, so no other request passes through it.
    consumer.apply(HomeQueries).forRoutes({ path: '/', method: RequestMethod.GET });
  }
}
