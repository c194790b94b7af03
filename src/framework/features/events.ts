import { Injectable, type Type } from '@nestjs/common';
import { Log } from '../config/log';
import { Database } from '../database/database';
import { Extensions, Hook } from './extensions';

interface Listening {
  /** For what must commit together with the change, such as a counter or a queued job, or may still refuse it. */
  inTransaction?: boolean;
}

const listeners = new Hook<Listening & { kind: Type }, (event: object) => unknown>();

/** Calls the method with each event of this class, once the change that it tells of has committed. */
export const OnEvent = (kind: Type, options: Listening = {}): MethodDecorator =>
  listeners.mark({ kind, ...options });

/** Tells listeners, one after another, of an event: an instance of any class. */
@Injectable()
export class Events {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly log: Log,
  ) {}

  async announce(event: object): Promise<void> {
    for (const { name, options, call } of this.extensions.methodsOf(listeners)) {
      if (!(event instanceof options.kind)) continue;
      if (options.inTransaction) await call(event);
      else await this.database.onceCommitted(() => this.tell(name, () => call(event)));
    }
  }

  /** The change has happened, so a listener's failure is not the announcer's. */
  private async tell(listener: string, call: () => unknown): Promise<void> {
    try {
      await call();
    } catch (error) {
      this.log.error({ err: error, listener }, 'A listener failed');
    }
  }
}
