import { Injectable } from '@nestjs/common';
import { type ContentRef, ContentRegistry, Database, Events, phrase, type Viewer } from '../../framework';
import { StaffActed } from '../auth';
import { type HeldEdit, HeldEdits, type Writing, WritingType } from '../writing';

interface Waiting {
  type: WritingType;
  item: Writing;
  edit: HeldEdit;
}

/** Decides on the edit of a shown writing that waits. Each verb says whether one did. */
@Injectable()
export class EditVerdicts {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly registry: ContentRegistry,
    private readonly edits: HeldEdits,
  ) {}

  approve(by: Viewer, ref: ContentRef, overVersion?: number): Promise<boolean> {
    return this.decide(by, ref, async ({ type, item, edit }) => {
      await this.edits.apply(type, item, edit, overVersion);
      const { title, path } = await this.registry.find(by, ref);
      const message = phrase('A moderator approved your edit of “{title}”.', { title });
      const what = phrase('approved an edit of “{title}”', { title });
      await this.events.announce(
        new StaffActed(by, { what, path, tell: { memberId: edit.authorId, message } }),
      );
    });
  }

  reject(by: Viewer, ref: ContentRef, reason: string): Promise<boolean> {
    return this.decide(by, ref, async ({ type, item, edit: { authorId: memberId } }) => {
      await this.edits.discard(ref, memberId);
      const { title, path } = type.describe(item);
      const message = phrase('A moderator rejected your edit of “{title}”. The former text stays.', {
        title,
      });
      const what = phrase('rejected an edit of “{title}”', { title });
      await this.events.announce(new StaffActed(by, { what, path, reason, tell: { memberId, message } }));
    });
  }

  private decide(
    by: Viewer,
    ref: ContentRef,
    verdict: (waiting: Waiting) => Promise<void>,
  ): Promise<boolean> {
    return this.database.atomically(async () => {
      const named = this.registry.typeNamed(ref.type);
      if (!(named instanceof WritingType)) return false;
      const type = named as WritingType;
      await this.database.lock(type.items.target as new () => Writing, ref.id);
      const item = await type.find(by, ref.id);
      const [edit] = await this.edits.about(type, [ref.id]);
      if (!edit || item.standing !== 'shown') return false;
      await verdict({ type, item, edit });
      return true;
    });
  }
}
