import { Module } from '@nestjs/common';
import { Feature } from '../../../framework';
import { Erasure } from './erasure';
import { HeldEdit } from './held-edit.entity';
import { HeldEdits } from './held-edits';
import { CreateHeldEdits1798200000000 } from './migrations/1798200000000-create-held-edits';
import { Writings } from './writings';

@Feature({ name: 'writing', entities: [HeldEdit], migrations: [CreateHeldEdits1798200000000] })
@Module({
  providers: [Erasure, HeldEdits, Writings],
  exports: [Erasure, HeldEdits, Writings],
})
export class WritingModule {}
