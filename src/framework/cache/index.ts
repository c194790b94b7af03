export type { Confinement } from './marks';
export { keyOf, withoutIdleJoins } from './query-cache';
