import { Module } from '@nestjs/common';
import { Erasure } from './erasure';
import { Writings } from './writings';

@Module({
  providers: [Erasure, Writings],
  exports: [Erasure, Writings],
})
export class WritingModule {}
