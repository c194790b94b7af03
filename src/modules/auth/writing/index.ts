export { DeletionController } from './deletion.controller';
export { DAYS_IN_BIN, Erasure } from './erasure';
export { Screening } from './screening';
export { type Audience, WritingType } from './writing-type';
export { type Standing, Writing, writingColumns } from './writing.entity';
export { Writings } from './writings';
