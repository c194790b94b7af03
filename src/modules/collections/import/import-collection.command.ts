import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { addImportOptions, addTableOptions, ImportCommand } from '../../imports';
import { CollectionImporter } from './collection-importer.service';

@Injectable()
export class ImportCollectionCommand extends ImportCommand {
  static readonly words = 'import collection';

  static describe(command: Command): void {
    addTableOptions(addImportOptions(command))
      .description(
        'Add to a member’s collection from Grouvee, HowLongToBeat, Playnite, GOG Galaxy, Steam, BoardGameGeek, PriceCharting or a spreadsheet.',
      )
      .requiredOption('--user <name>', 'the member whose collection it is');
  }

  constructor(protected readonly importer: CollectionImporter) {
    super();
  }
}
