import { type MiddlewareConsumer, Module, type NestModule, RequestMethod } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Feature, Term } from '../../framework';
import { BlogModule } from '../blog';
import { Forum, ForumCategory, ForumModule } from '../forum';
import { MediaModule } from '../media';
import { PagesModule } from '../pages';
import { Claims } from './addresses/claims';
import { HomeQueries } from './addresses/home-queries.middleware';
import { OldAddresses } from './addresses/old-addresses';
import { MovedItem } from './entities/moved-item.entity';
import { OldAddress } from './entities/old-address.entity';
import { Attachments } from './files/attachments';
import { KeptFiles } from './files/kept-files';
import { KeptFilesController } from './files/kept-files.controller';
import { ManageKeptFilesController } from './files/manage-kept-files.controller';
import { OldFiles } from './files/old-files';
import { Uploads } from './files/uploads';
import { ImportDisqusCommand, ImportGhostCommand, ImportWordPressCommand } from './import.commands';
import { DisqusImporter, GhostImporter, WordPressImporter } from './importers';
import { CreateMovingIn1797710500000 } from './migrations/1797710500000-create-moving-in';
import * as paths from './moving-in.paths';
import { Authors } from './storing/authors';
import { Boards } from './storing/boards';
import { Bodies } from './storing/bodies';
import { CommentKind } from './storing/kinds/comment-kind';
import { PageKind } from './storing/kinds/page-kind';
import { PostKind } from './storing/kinds/post-kind';
import { ReplyKind } from './storing/kinds/reply-kind';
import { TopicKind } from './storing/kinds/topic-kind';
import { Ledger } from './storing/ledger';
import { Likeness } from './storing/likeness';
import { Mover } from './storing/mover';
import { OldSites } from './storing/old-sites';
import { PlainIntake } from './storing/plain-intake';
import { PostTerms } from './storing/post-terms';
import { WritingIntake } from './storing/writing-intake';
import { WritingStore } from './storing/writing-store';

@Feature({
  name: 'moving-in',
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
    Mover,
    OldAddresses,
    OldFiles,
    OldSites,
    PageKind,
    PlainIntake,
    PostKind,
    PostTerms,
    ReplyKind,
    TopicKind,
    Uploads,
    WritingIntake,
    WritingStore,
  ],
})
export class MovingInModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    // With a method, the path is matched whole, so no other request passes through it.
    consumer.apply(HomeQueries).forRoutes({ path: '/', method: RequestMethod.GET });
  }
}
