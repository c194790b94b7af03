import { Injectable } from '@nestjs/common';
import type { Command } from 'commander';
import type { SiteCommand } from '../../framework';
import { OperatorError } from '../../framework/config';
import { say, showProgress } from '../../framework/console';
import { english } from '../../framework/i18n';
import { Refresh } from './refresh.service';

@Injectable()
export class RefreshCommand implements SiteCommand {
  static readonly words = 'games:refresh';

  static describe(command: Command): void {
    command.description(
      'Ask the catalogue providers that are on, and record today’s prices and popularity ranks.',
    );
  }

  constructor(private readonly refresh: Refresh) {}

  async run(): Promise<void> {
    const { providers, newPrices, ranked } = await this.refresh.run(undefined, showProgress);
    if (providers.length === 0) say('No provider is on, so none was asked.');
    for (const { name, asked, found, changed } of providers)
      say(`${name}: ${asked} asked for, ${found} found, ${changed} changed.`);
    say(`Prices recorded: ${newPrices}. Games ranked: ${ranked}.`);
    const problems = providers.flatMap(({ name, problem }) =>
      problem ? `${name} stopped early. ${english.t(problem)}` : [],
    );
    if (problems.length > 0) throw new OperatorError(problems.join(' '));
  }
}
