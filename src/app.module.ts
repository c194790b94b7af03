import { Module } from '@nestjs/common';
import { FrameworkModule } from './framework';
import { AdminModule } from './modules/admin';
import { AuthModule } from './modules/auth';
import { BlogModule } from './modules/blog';
import { EditorModule } from './modules/editor';
import { GamesModule } from './modules/games';
import { HomeModule } from './modules/home';
import { ImportsModule } from './modules/imports';

@Module({
  imports: [
    FrameworkModule,
    AuthModule,
    AdminModule,
    HomeModule,
    EditorModule,
    ImportsModule,
    GamesModule,
    BlogModule,
  ],
})
export class AppModule {}
