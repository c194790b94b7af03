import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import * as paths from './admin.paths';
import { AdminSettings } from './admin.settings';
import { DashboardController } from './dashboard.controller';
import { DashboardPanels } from './dashboard.panels';
import { FirstStepsController } from './first-steps.controller';
import { ManageMembersController } from './manage-members.controller';
import { MemberAddressController } from './member-address.controller';
import { MemberDeletionController } from './member-deletion.controller';
import { MemberPages } from './member-pages.service';
import { ModulesController } from './modules.controller';
import { SettingsController } from './settings.controller';
import { SiteFigures } from './site-figures.service';

@Feature({
  name: 'admin',
  requires: ['auth'],
  paths,
  settings: { form: AdminSettings },
  menu: [
    {
      menu: 'user',
      label: 'Admin',
      path: paths.adminPath(),
      order: 90,
      icon: 'shield-check',
      role: 'moderator',
    },
    {
      menu: 'admin',
      group: 'top',
      label: 'Dashboard',
      path: paths.adminPath(),
      order: 0,
      icon: 'squares-2x2',
    },
    {
      menu: 'admin',
      group: 'people',
      label: 'Members',
      path: paths.manageMembersPath(),
      order: 10,
      role: 'admin',
    },
    { menu: 'admin', group: 'site', label: 'Settings', path: paths.settingsPath(), order: 10, role: 'admin' },
    { menu: 'admin', group: 'site', label: 'Modules', path: paths.modulesPath(), order: 30, role: 'admin' },
  ],
})
@Module({
  controllers: [
    DashboardController,
    FirstStepsController,
    ManageMembersController,
    MemberAddressController,
    MemberDeletionController,
    ModulesController,
    SettingsController,
  ],
  providers: [SiteFigures, DashboardPanels, MemberPages],
})
export class AdminModule {}
