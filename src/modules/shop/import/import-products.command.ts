import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { addImportOptions, addTableOptions, ImportCommand } from '../../imports';
import { ProductImporter } from './product-importer.service';

@Injectable()
export class ImportProductsCommand extends ImportCommand {
  static readonly words = 'import products';

  static describe(command: Command): void {
    addTableOptions(addImportOptions(command)).description(
      'Add the products of a CSV, TSV or JSON file to the shop, or update them.',
    );
  }

  constructor(protected readonly importer: ProductImporter) {
    super();
  }
}
