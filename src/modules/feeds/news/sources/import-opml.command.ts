import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { addImportOptions, ImportCommand } from '../../../imports';
import { OpmlImporter } from './opml-importer.service';

@Injectable()
export class ImportOpmlCommand extends ImportCommand {
  static readonly words = 'import opml';

  static describe(command: Command): void {
    addImportOptions(command)
      .description('Add the feeds of an OPML file as news sources.')
      .option('--paused', 'add them paused, so that none is polled yet');
  }

  constructor(protected readonly importer: OpmlImporter) {
    super();
  }
}
