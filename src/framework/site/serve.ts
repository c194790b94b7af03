import type { Type } from '@nestjs/common';
import type { Config } from '../config/config';
import { createLog, standardOutput } from '../config/log';
import { say } from '../console/terminal';
import { Events } from '../features/events';
import { SiteServer } from './site-server';

/** Listeners may add lines for whoever is watching the console. These are not logged, so they can hold a secret. */
export class SiteStarted {
  readonly lines: string[] = [];
}

/** Runs the site until the process is told to stop. */
export async function serve(root: Type, config: Config): Promise<void> {
  const log = createLog(config.logLevel, await standardOutput());
  const stopSignal = new Promise<void>((resolve) => {
    // The handlers stay, as npm passes on a Ctrl-C that the terminal has already sent.
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
  });
  const server = await SiteServer.start(root, { config, log });
  const started = new SiteStarted();
  await server.site.get(Events).announce(started);
  say(['', `Guildhall is running at ${server.config.baseUrl}`, ...started.lines, ''].join('\n'));
  await stopSignal;
  log.info('Stopping');
  await server.stop();
}
