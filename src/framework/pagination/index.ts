export { pageNumberIn } from './page';
export { pageOfList } from './page-of-list';
