import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { addImportOptions, ImportCommand } from '../imports';
import { MovingFlags } from './forms/options.form';
import { DisqusImporter, GhostImporter, WordPressImporter } from './importers.service';

const addOptions = (command: Command): Command =>
  addImportOptions(command).option(
    '--encoding <name>',
    'for a file that is not Unicode, such as windows-1250',
  );

const addUploadOptions = (command: Command, folder: string): Command =>
  addOptions(command)
    .option('--uploads <folder>', `a copy of the old site’s ${folder} folder`)
    .option('--fetch-uploads', 'fetch from the old site what that folder lacks');

@Injectable()
export class ImportWordPressCommand extends ImportCommand {
  static readonly words = 'import wordpress';
  protected override readonly flagsForm = MovingFlags;

  static describe(command: Command): void {
    addUploadOptions(command, 'wp-content/uploads').description(
      'Bring in the posts, pages, comments and bbPress forums of a WordPress export.',
    );
  }

  constructor(protected readonly importer: WordPressImporter) {
    super();
  }
}

@Injectable()
export class ImportGhostCommand extends ImportCommand {
  static readonly words = 'import ghost';
  protected override readonly flagsForm = MovingFlags;

  static describe(command: Command): void {
    addUploadOptions(command, 'content')
      .description('Bring in the posts and pages of a Ghost export.')
      .option('--site <address>', 'the old site’s address, which the export does not hold');
  }

  constructor(protected readonly importer: GhostImporter) {
    super();
  }
}

@Injectable()
export class ImportDisqusCommand extends ImportCommand {
  static readonly words = 'import disqus';

  static describe(command: Command): void {
    addOptions(command).description(
      'Add the comments of a Disqus export to the posts and pages imported before.',
    );
  }

  constructor(protected readonly importer: DisqusImporter) {
    super();
  }
}
