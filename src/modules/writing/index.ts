export { approvedText, EditApproved, EditsClash } from './approval';
export { DeletionController } from './deletion.controller';
export { DAYS_IN_BIN, Erasure } from './erasure.service';
export type { HeldEdit } from './entities/held-edit.entity';
export { EDIT_HELD, HeldEdits, type HeldEditView } from './held-edits.service';
export { WritingModule } from './writing.module';
export { type Audience, WritingType } from './writing-type';
export { type Revised, type ModerationStatus, Writing, writingColumns } from './entities/writing.entity';
export { Writings } from './writings.service';
