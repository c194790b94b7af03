import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { HeldEdit } from './entities/held-edit.entity';
import { Erasure } from './erasure.service';
import { HeldEdits } from './held-edits.service';
import { CreateHeldEdits1798200000000 } from './migrations/1798200000000-create-held-edits';
import { Writings } from './writings.service';

@Global()
@Feature({
  name: 'writing',
  requires: ['auth'],
  entities: [HeldEdit],
  migrations: [CreateHeldEdits1798200000000],
})
@Module({
  providers: [Erasure, HeldEdits, Writings],
  exports: [Erasure, HeldEdits, Writings],
})
export class WritingModule {}
