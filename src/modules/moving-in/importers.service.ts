import { Injectable } from '@nestjs/common';
import { Importer, type ImportTask } from '../imports';
import { MovingForm, type MovingOptions } from './forms/options.form';
import type { Reading, Source } from './reading/source';
import { ExportImporter } from './storing/export-importer.service';

/** Each loads its reader when it is needed, as most sites never import. */
@Injectable()
abstract class SiteImporter extends Importer<MovingOptions> {
  readonly optionsForm = MovingForm;

  constructor(private readonly exportImporter: ExportImporter) {
    super();
  }

  run(task: ImportTask<MovingOptions>): Promise<void> {
    return this.exportImporter.run(task, (reading) => this.read(reading));
  }

  protected abstract read(reading: Reading): Promise<Source>;
}

@Injectable()
export class WordPressImporter extends SiteImporter {
  readonly kind = 'wordpress';
  readonly label = 'WordPress and bbPress';
  readonly optionsTemplate = 'moving-in/wordpress';

  protected async read(reading: Reading): Promise<Source> {
    return (await import('./wordpress/wxr')).readWordPress(reading);
  }
}

@Injectable()
export class GhostImporter extends SiteImporter {
  readonly kind = 'ghost';
  readonly label = 'Ghost';
  readonly optionsTemplate = 'moving-in/ghost';

  protected async read(reading: Reading): Promise<Source> {
    return (await import('./ghost/ghost-export')).readGhost(reading);
  }
}

@Injectable()
export class DisqusImporter extends SiteImporter {
  readonly kind = 'disqus';
  readonly label = 'Disqus';
  readonly optionsTemplate = 'moving-in/disqus';

  protected async read(reading: Reading): Promise<Source> {
    return (await import('./reading/disqus-export')).readDisqus(reading);
  }
}
