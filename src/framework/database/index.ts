export type { History } from './history';
export { inBatches, inWindows } from './id-windows';
export { escapeLike, insertAll, whereContains } from './queries';
export { saveRevision } from './versioned';
export { manyOfEach } from '../patches/typeorm-many-of-each';
