import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { CommunityPanel } from './community.panel';
import { HomeController } from './home.controller';

@Feature({ name: 'home', paths: { homePath: () => '/' } })
@Module({ controllers: [HomeController], providers: [CommunityPanel] })
export class HomeModule {}
