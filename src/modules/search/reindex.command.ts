import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import type { SiteCommand } from '../../framework';
import { say, showProgress } from '../../framework/console';
import { english } from '../../framework/i18n';
import { Reindexing } from './reindexing.service';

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
