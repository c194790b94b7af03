import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { addImportOptions, addTableOptions, ImportCommand } from '../../imports';
import { SubscriberImporter } from './subscriber-importer.service';

@Injectable()
export class ImportSubscribersCommand extends ImportCommand {
  static readonly words = 'import subscribers';

  static describe(command: Command): void {
    addTableOptions(addImportOptions(command)).description(
      'Add the addresses of a CSV file to the newsletter. Their owners must have agreed, and get no mail about it.',
    );
  }

  constructor(protected readonly importer: SubscriberImporter) {
    super();
  }
}
