import type { KnownModule } from '../add-ons/known-module.entity';
import { OperatorError } from '../config/operator-error';

// docs/backups.md describes this format. Every later version must read what this one writes.

export const FORMAT = 'guildhall-archive';
export const FORMAT_VERSION = 1;

export const MANIFEST = 'guildhall.json';
export const CONTENTS = 'contents.json';
export const SECRET = 'secret';
export const CHECKSUMS = 'SHA256SUMS';
export const UPLOADS = 'uploads/';

export const partName = (table: string, number: number): string =>
  `tables/${table}/${String(number).padStart(6, '0')}.ndjson`;

export const tableOfPart = (name: string): string | undefined =>
  /^tables\/([^/]+)\/\d+\.ndjson$/.exec(name)?.[1];

export interface Manifest {
  format: typeof FORMAT;
  formatVersion: number;
  /** Of the Guildhall that wrote it, for people. What counts is `Contents.migrations`. */
  version: string;
  createdAt: string;
  hasUploads: boolean;
}

export type ColumnType = 'boolean' | 'bytes' | 'integer' | 'number' | 'text' | 'time';

export interface TableContents {
  name: string;
  columns: Record<string, ColumnType>;
  rows: number;
  /** The highest id ever given, so that no new item takes the address of a deleted one. */
  lastId: number;
}

export interface Contents {
  migrations: string[];
  tables: TableContents[];
  /** The rows of `known_modules` again, since they say how to make the tables of a module that is not installed. */
  modules?: KnownModule[];
}

export interface Totals {
  rows: number;
  uploads: number;
}

export type Row = Record<string, unknown>;

export class DamagedArchive extends OperatorError {
  constructor(cause: string) {
    super(`The archive is damaged: ${cause}.`);
  }
}
