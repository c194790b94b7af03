export type { Answer } from '../../src/testing/answer';
