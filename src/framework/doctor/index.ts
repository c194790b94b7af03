export { MEND_ADVICE } from './checks';
export { someOf, wrongCounters } from './counters';
