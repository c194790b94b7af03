// Names that release 0.1.0 exported from this index, for the programs that were written against it.

export {
  /** @deprecated Use `AuditAction`. */
  type AuditAction as Deed,
} from './audit.service';
export {
  /** @deprecated Import it from `writing`. */
  type Audience,
  /** @deprecated Import it from `writing`. */
  DAYS_IN_BIN,
  /** @deprecated Import it from `writing`. */
  DeletionController,
  /** @deprecated Import it from `writing`. */
  Erasure,
  /** @deprecated Import it from `writing`. */
  Writing,
  /** @deprecated Import it from `writing`. */
  writingColumns,
  /** @deprecated Import it from `writing`. */
  Writings,
  /** @deprecated Import it from `writing`. */
  WritingType,
  /** @deprecated Use `ModerationStatus` from `writing`. */
  type ModerationStatus as Standing,
} from '../writing';
