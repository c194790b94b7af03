import { Injectable } from '@nestjs/common';
import { Argument, type Command } from 'commander';
import { Settings, type SiteCommand } from '../../framework';
import { say } from '../../framework/console';
import { OperationsSettings } from './operations.settings';

@Injectable()
export class MaintenanceCommand implements SiteCommand {
  static readonly words = 'maintenance';

  constructor(private readonly settings: Settings) {}

  static describe(command: Command): void {
    command
      .description('Close the site to all but admins, or open it again.')
      .addArgument(new Argument('<state>').choices(['on', 'off']));
  }

  async run(command: Command): Promise<void> {
    const isInMaintenance = command.args[0] === 'on';
    await this.settings.save(OperationsSettings, { isInMaintenance });
    say(isInMaintenance ? 'The site is closed to all but admins.' : 'The site is open.');
  }
}
