import { Module } from '@nestjs/common';
import { FrameworkModule } from './framework/site';
import { AdminModule } from './modules/admin';
import { ApiModule } from './modules/api';
import { AppearanceModule } from './modules/appearance';
import { ArchivesModule } from './modules/archives';
import { AuthModule } from './modules/auth';
import { BlogModule } from './modules/blog';
import { BookmarksModule } from './modules/bookmarks';
import { CollectionsModule } from './modules/collections';
import { CommentsModule } from './modules/comments';
import { ContactModule } from './modules/contact';
import { EditorModule } from './modules/editor';
import { FeedsModule } from './modules/feeds';
import { ForumModule } from './modules/forum';
import { FriendsModule } from './modules/friends';
import { GamesModule } from './modules/games';
import { GuestbookModule } from './modules/guestbook';
import { HomeModule } from './modules/home';
import { ImportsModule } from './modules/imports';
import { ManualModule } from './modules/manual';
import { MediaModule } from './modules/media';
import { ModerationModule } from './modules/moderation';
import { MovingInModule } from './modules/moving-in';
import { NewsletterModule } from './modules/newsletter';
import { NotificationsModule } from './modules/notifications';
import { OperationsModule } from './modules/operations';
import { PagesModule } from './modules/pages';
import { PlacesModule } from './modules/places';
import { ProvidersModule } from './modules/providers';
import { ReviewsModule } from './modules/reviews';
import { SearchModule } from './modules/search';
import { ShopModule } from './modules/shop';
import { TradingModule } from './modules/trading';
import { WritingModule } from './modules/writing';

@Module({
  imports: [
    FrameworkModule,
    AuthModule,
    WritingModule,
    AdminModule,
    OperationsModule,
    AppearanceModule,
    ApiModule,
    HomeModule,
    EditorModule,
    MediaModule,
    ImportsModule,
    FeedsModule,
    NotificationsModule,
    BookmarksModule,
    ModerationModule,
    CommentsModule,
    PlacesModule,
    SearchModule,
    GamesModule,
    FriendsModule,
    CollectionsModule,
    ReviewsModule,
    TradingModule,
    ProvidersModule,
    BlogModule,
    ForumModule,
    ManualModule,
    PagesModule,
    GuestbookModule,
    ContactModule,
    NewsletterModule,
    ShopModule,
    ArchivesModule,
    MovingInModule,
  ],
})
export class AppModule {}
