import { Module } from '@nestjs/common';
import { FrameworkModule } from './framework';
import { AdminModule } from './modules/admin';
import { ApiModule } from './modules/api';
import { AppearanceModule } from './modules/appearance';
import { AuthModule } from './modules/auth';
import { BlogModule } from './modules/blog';
import { CommentsModule } from './modules/comments';
import { ContactModule } from './modules/contact';
import { EditorModule } from './modules/editor';
import { FeedsModule } from './modules/feeds';
import { ForumModule } from './modules/forum';
import { GamesModule } from './modules/games';
import { GuestbookModule } from './modules/guestbook';
import { HomeModule } from './modules/home';
import { ImportsModule } from './modules/imports';
import { ManualModule } from './modules/manual';
import { MediaModule } from './modules/media';
import { ModerationModule } from './modules/moderation';
import { NotificationsModule } from './modules/notifications';
import { PagesModule } from './modules/pages';
import { PlacesModule } from './modules/places';
import { SearchModule } from './modules/search';

@Module({
  imports: [
    FrameworkModule,
    AuthModule,
    AdminModule,
    AppearanceModule,
    ApiModule,
    HomeModule,
    EditorModule,
    MediaModule,
    ImportsModule,
    FeedsModule,
    NotificationsModule,
    ModerationModule,
    CommentsModule,
    PlacesModule,
    SearchModule,
    GamesModule,
    BlogModule,
    ForumModule,
    ManualModule,
    PagesModule,
    GuestbookModule,
    ContactModule,
  ],
})
export class AppModule {}
