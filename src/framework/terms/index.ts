export type { CountedTerm, TermsOf } from './tagging';
export { MAX_TERM_LENGTH } from './term-rules';
