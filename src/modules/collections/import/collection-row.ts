import { createHash } from 'node:crypto';
import { fold } from '../../../framework';
import type { PartialDate } from '../../../framework/time';
import type { CopyDetails, Format } from '../entities/copy.entity';
import type { Progress } from '../progress';

/** All that a file says about which game it means. */
export interface GameName {
  title: string;
  releaseDate: PartialDate | null;
  outsideId: string | null;
}

export interface ImportedCopy extends Omit<CopyDetails, 'format'> {
  format?: Format;
  /** Tells apart the copies of one game that are alike in everything else. */
  number?: number;
  /** Where the file has not numbered them: 2 for its second copy that is just like this one. */
  repeat?: number;
}

/** One row of any format, normalised. */
export interface CollectionRow extends GameName, Progress {
  /** The address of the game's page, on the site that exported it. */
  page: string;
  addedAt?: Date;
  copies: ImportedCopy[];
}

export const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);

export const nameKeyOf = ({ title, releaseDate, outsideId }: GameName): string =>
  digestOf([fold(title), releaseDate?.slice(0, 4) ?? null, outsideId]);
