import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import { Settings, type SiteCommand } from '../../../../framework';
import { OperatorError } from '../../../../framework/config';
import { say, showProgress } from '../../../../framework/console';
import { english } from '../../../../framework/i18n';
import { Sources } from '../sources/sources.service';
import { Poller } from './poller.service';

@Injectable()
export class RefreshFeedsCommand implements SiteCommand {
  static readonly words = 'feeds:refresh';

  static describe(command: Command): void {
    command.description('Poll every news source that is not paused, now.');
  }

  constructor(
    private readonly settings: Settings,
    private readonly sources: Sources,
    private readonly poller: Poller,
  ) {}

  async run(): Promise<void> {
    if (!this.settings.isOn('news')) throw new OperatorError('News is turned off under Admin, Modules.');
    const sources = await this.sources.active();
    const problems: string[] = [];
    const totals = { polled: 0, added: 0 };
    await this.poller.pollAll(sources, {
      onResult({ title }, { added, problem }) {
        totals.added += added;
        if (problem) problems.push(`${title}: ${english.t(problem)}`);
        showProgress('Polling', ++totals.polled, sources.length);
      },
    });
    for (const problem of problems) say(problem);
    say(
      english.t('Sources: {polled}. New items: {added}. Problems: {problems}.', {
        ...totals,
        problems: problems.length,
      }),
    );
  }
}
