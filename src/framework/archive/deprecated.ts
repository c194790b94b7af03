// Names that release 0.1.0 exported from this index, for the programs that were written against it.

export type {
  /** @deprecated Import it from `framework/console`. */
  Preparation,
} from '../console/command';
export type {
  /** @deprecated Import it from `framework/database`. */
  History,
} from '../database/history';
export {
  /** @deprecated Import it from `framework`. */
  Checks,
  /** @deprecated Import it from `framework`. */
  type Finding,
  /** @deprecated Import it from `framework/doctor`. */
  MEND_ADVICE,
} from '../doctor/checks';
export {
  /** @deprecated Import it from `framework/doctor`. */
  someOf,
  /** @deprecated Import it from `framework/doctor`. */
  wrongCounters,
} from '../doctor/counters';
export {
  /** @deprecated Import it from `framework`. */
  NotArchived,
  /** @deprecated Import it from `framework`. */
  PersonalData,
} from './marks';
