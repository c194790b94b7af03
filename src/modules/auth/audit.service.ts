import { Injectable } from '@nestjs/common';
import { Database, Events, type Phrase, type Viewer } from '../../framework';

export interface AuditAction {
  /** As it reads after the name of whoever did it: `deleted “{title}”`. */
  what: Phrase;
  path?: string;
  reason?: string;
  /** The member whom it was done to, and what they are told. */
  tell?: { memberId: number | null; message: Phrase };
}

export class StaffActed {
  constructor(
    readonly actor: Viewer,
    readonly deed: AuditAction,
  ) {}
}

@Injectable()
export class Audit {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
  ) {}

  /** Does `work` and announces it, in one transaction. */
  record<Result>(actor: Viewer, action: AuditAction, work: () => Promise<Result>): Promise<Result> {
    return this.database.atomically(async () => {
      const result = await work();
      await this.events.announce(new StaffActed(actor, action));
      return result;
    });
  }
}
