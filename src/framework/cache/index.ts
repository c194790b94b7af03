export { withoutIdleJoins } from '../patches/typeorm-idle-joins';
export type { Confinement } from './marks';
export { keyOf } from './query-cache';
