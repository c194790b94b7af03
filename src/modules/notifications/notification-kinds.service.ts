import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Extensions, type Phrase } from '../../framework';
import { OperatorError } from '../../framework/config';

/** A reason to be notified, which members turn on and off. A module provides one for each that it sends. */
export abstract class NotificationKind {
  /** It is stored, so it must not change: up to 20 small letters, digits, dashes and underscores. */
  abstract readonly name: string;
  /** Its row on the preferences page. */
  abstract readonly label: Phrase;
  /** Where that row comes. */
  readonly order: number = 100;
}

/** The kinds that the site's modules provide. */
@Injectable()
export class NotificationKinds implements OnModuleInit {
  constructor(private readonly extensions: Extensions) {}

  onModuleInit(): void {
    // A word from the moderators is stored as a `notice`.
    const taken = new Set(['notice']);
    for (const { name } of this.all) {
      if (!/^[a-z\d_-]{1,20}$/.test(name))
        throw new OperatorError(
          `The notification kind "${name}" needs a name of up to 20 small letters, digits, dashes and underscores.`,
        );
      if (taken.has(name)) throw new OperatorError(`Two notification kinds are named "${name}".`);
      taken.add(name);
    }
  }

  get all(): NotificationKind[] {
    return [...this.extensions.instancesOf(NotificationKind)].sort((a, b) => a.order - b.order);
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }

  named(name: string): NotificationKind | undefined {
    return this.all.find((kind) => kind.name === name);
  }
}
