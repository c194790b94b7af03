export type { Preparation } from './command';
export { createProgram, exitWith } from './program';
export { readSecret, say, showProgress, warn } from './terminal';
