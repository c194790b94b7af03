import type { FormClass } from '../../framework/forms';
import type { ImportReport } from './import-report';

export interface ImportTask<Options> {
  file: string;
  options: Options;
  isDryRun: boolean;
  report: ImportReport;
  /** Awaited between batches. It throws when the import has to stop. */
  pause(): Promise<void>;
}

/** A provider that extends this class gets an upload page with a preview. A second run of a file creates nothing. */
export abstract class Importer<Options extends object = object> {
  abstract readonly kind: string;
  abstract readonly label: string;
  abstract readonly optionsForm: FormClass<Options>;
  /** The partial with the fields of `optionsForm`, and a word on the file. */
  abstract readonly optionsTemplate: string;

  abstract run(task: ImportTask<Options>): Promise<void>;
}
