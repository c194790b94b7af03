import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { AppearanceFilesController } from './appearance-files.controller';
import { AppearanceController } from './appearance.controller';
import * as paths from './appearance.paths';
import { Appearance } from './appearance.service';
import { AppearanceSettings } from './appearance.settings';

@Feature({
  name: 'appearance',
  requires: ['auth'],
  paths,
  settings: { form: AppearanceSettings },
  menu: [
    {
      menu: 'admin',
      group: 'site',
      label: 'Appearance',
      path: paths.appearancePath(),
      order: 20,
      role: 'admin',
    },
  ],
})
@Module({
  controllers: [AppearanceController, AppearanceFilesController],
  providers: [Appearance],
})
export class AppearanceModule {}
