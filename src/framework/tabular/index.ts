export type { Columns } from './columns';
export { csvDownload, type CsvRow } from './csv';
export { decode, encodingOf, encodingOfBytes } from './decode';
export type { Row } from './row';
export { openTable, type ReadingOptions } from './table';
export { UnreadableFile } from './unreadable-file';
export { yesOrNo } from './yes-or-no';
