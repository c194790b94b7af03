export type { FormClass } from './form-state';
export { type KeptForm, keptFormOf } from './kept-form';
export { readForm } from './read-form';
export { EditConflict } from './refusal';
export { Currency, isEmailAddress, Language, TimeZone, traitsOf } from './rules';
