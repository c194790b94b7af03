import { Injectable, type Type } from '@nestjs/common';
import { Extensions, Hook } from './extensions';

const listeners = new Hook<Type, (event: object) => unknown>();

/** Calls the method with each event of this class. */
export const On = (event: Type): MethodDecorator => listeners.mark(event);

/** Listeners run one after another in the announcer's transaction. Slow work belongs in a job that they queue. */
@Injectable()
export class Events {
  constructor(private readonly extensions: Extensions) {}

  async announce(event: object): Promise<void> {
    for (const { options: kind, call } of this.extensions.methodsOf(listeners)) {
      if (event instanceof kind) await call(event);
    }
  }
}
