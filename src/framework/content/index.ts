export { type ItemColumns, itemColumnsOf, itemOf } from './item-ref';
export { SubjectNames } from './subjects';
export { ItemView } from './item-view';
