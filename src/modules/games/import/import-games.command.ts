import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { addImportOptions, addTableOptions, ImportCommand } from '../../imports';
import { GameImporter } from './game-importer.service';

@Injectable()
export class ImportGamesCommand extends ImportCommand {
  static readonly words = 'import games';

  static describe(command: Command): void {
    addTableOptions(addImportOptions(command))
      .description('Add the games of a CSV, TSV or JSON file to the catalogue.')
      .option('--platform <name>', 'the platform of the rows that name none')
      .option('--id-source <name>', 'match by the file’s "id" column, as ids of this source');
  }

  constructor(protected readonly importer: GameImporter) {
    super();
  }
}
