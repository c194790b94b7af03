import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Feature } from '../../framework';
import { Autosaves } from './autosaves.service';
import { EditorController } from './editor.controller';
import { EditorInterceptor } from './editor.interceptor';
import * as paths from './editor.paths';
import { Autosave } from './entities/autosave.entity';
import { CreateEditor1797700200000 } from './migrations/1797700200000-create-editor';
import { KeepWholeForms1798000100000 } from './migrations/1798000100000-keep-whole-forms';

@Feature({
  name: 'editor',
  requires: ['auth'],
  entities: [Autosave],
  migrations: [CreateEditor1797700200000, KeepWholeForms1798000100000],
  paths,
})
@Module({
  controllers: [EditorController],
  providers: [Autosaves, { provide: APP_INTERCEPTOR, useClass: EditorInterceptor }],
  exports: [Autosaves],
})
export class EditorModule {}
