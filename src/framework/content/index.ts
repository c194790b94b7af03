export { type ItemColumns, itemColumnsOf, itemOf } from './item-ref';
export { SubjectNames } from './subjects';
