import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { CommunityPanels } from './community.panels';
import { HomeController } from './home.controller';

@Feature({ name: 'home', requires: ['auth'] })
@Module({ controllers: [HomeController], providers: [CommunityPanels] })
export class HomeModule {}
