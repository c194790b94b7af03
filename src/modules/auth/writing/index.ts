export { approvedText, EditApproved, EditsClash } from './approval';
export { DeletionController } from './deletion.controller';
export { DAYS_IN_BIN, Erasure } from './erasure';
export type { HeldEdit } from './held-edit.entity';
export { EDIT_HELD, HeldEdits, type HeldEditView } from './held-edits';
export { Screening } from './screening';
export { type Audience, WritingType } from './writing-type';
export { type Revised, type Standing, Writing, writingColumns } from './writing.entity';
export { Writings } from './writings';
