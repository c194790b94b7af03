import { createHash } from 'node:crypto';
import type { Description } from '../../framework';

/** Tells whether an item that was loaded whole still reads as it did. Reports store it. */
export const digestOf = ({ title, summary, html }: Description): string =>
  createHash('sha256')
    .update(JSON.stringify([title, summary, html]))
    .digest('hex');
