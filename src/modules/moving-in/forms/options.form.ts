import { statSync } from 'node:fs';
import { Line, phrase, Rule, WebAddress } from '../../../framework';

/** The options of the upload page. */
export class MovingForm {
  fetchUploads = false;

  /** The old site's address. */
  @WebAddress()
  site = '';

  @Line({ max: 30, optional: true })
  encoding = '';
}

/** Only someone at the machine may name a folder on it. */
export class MovingFlags extends MovingForm {
  @Rule(phrase('There is no such folder.'), (folder) =>
    Boolean(!folder || statSync(folder, { throwIfNoEntry: false })?.isDirectory()),
  )
  uploads = '';
}

export type MovingOptions = MovingForm & Partial<MovingFlags>;
