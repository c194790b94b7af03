import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { english, say, showProgress, type SiteCommand } from '../../framework';
import { Reindexing } from './reindexing';

@Injectable()
export class ReindexCommand implements SiteCommand {
  static readonly words = 'reindex';

  static describe(command: Command): void {
    command.description('Rebuild the search index. The site may keep running.');
  }

  constructor(private readonly reindexing: Reindexing) {}

  async run(): Promise<void> {
    const count = await this.reindexing.rebuild((done, total) => showProgress('Indexing', done, total));
    say(english.t('Indexed {count} item.|Indexed {count} items.', { count }));
  }
}
