import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Type } from '@nestjs/common';
import type { Config } from '../config/config';
import { codeOf, messageOf, OperatorError } from '../config/operator-error';
import { Database } from '../database/database';
import { MessageClasses } from '../patches/express-message-classes';
import { Worker } from '../jobs/worker';
import { MailTransport } from '../mail/mail-transport';
import { Site, type SiteOptions } from './site';

// Longer than a proxy keeps an idle connection, or it could send a request on one that is just being closed.
const KEEP_ALIVE_MS = 130_000;
const DATABASE_PATIENCE_MS = 10_000;
const GRACE_MS = 10_000;

/** A site that answers requests and runs jobs. */
export class SiteServer {
  private constructor(
    readonly site: Site,
    readonly config: Config,
    private readonly server: Server,
  ) {}

  /** Listens first, so that a taken port is found before a migration runs. Early requests wait. */
  static async start(root: Type, options: SiteOptions): Promise<SiteServer> {
    const messages = new MessageClasses();
    const server = await listen(options.config, messages);
    // With PORT=0, only now is the port known.
    const config = options.config.with({ PORT: String((server.address() as AddressInfo).port) });
    const opening = Site.open(root, { ...options, config }, messages);
    server.on('request', (request, response) => {
      opening.then((site) => site.handle(request, response)).catch(() => response.destroy());
    });
    try {
      const site = await opening;
      site.get(Database).patience = DATABASE_PATIENCE_MS;
      server.removeAllListeners('request').on('request', site.handle);
      site.get(Worker).start();
      return new SiteServer(site, config, server);
    } catch (error) {
      server.close();
      throw error;
    }
  }

  /** Lets the requests and jobs under way finish, then closes the database. */
  async stop(): Promise<void> {
    const sweep = setInterval(() => this.server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => {
      this.server.closeAllConnections();
      this.site.get(MailTransport).hangUp();
    }, GRACE_MS);
    await Promise.all([once(this.server.close(), 'close'), this.site.get(Worker).stop()]);
    clearInterval(sweep);
    clearTimeout(deadline);
    await this.site.close();
  }
}

async function listen(
  { host, port }: Config,
  { IncomingMessage, ServerResponse }: MessageClasses,
): Promise<Server> {
  const server = createServer({ IncomingMessage, ServerResponse, keepAliveTimeout: KEEP_ALIVE_MS });
  try {
    await once(server.listen(port, host), 'listening');
    return server;
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE')
      throw new OperatorError(`PORT ${port} is in use. Set PORT to another.`);
    throw new OperatorError(`Cannot listen on HOST ${host} and PORT ${port}: ${messageOf(error)}`);
  }
}
