import { phrase, Refusal, type Viewer } from '../../framework';
import type { HeldFields } from './entities/held-edit.entity';
import type { Writing } from './entities/writing.entity';
import { mergeEdits } from './merge';

type CurrentText = Pick<Writing, 'body' | 'version'> & { title: string };

/** A held edit has been saved. `ContentChanged` follows. */
export class EditApproved {
  constructor(
    readonly type: string,
    readonly editor: Viewer,
    readonly former: Writing,
    readonly revised: Writing,
    /** With those that are no columns of the item, which are the listener's to store. */
    readonly fields: HeldFields,
  ) {}
}

/** An edit that waits changes what someone else has changed since. */
export class EditsClash extends Refusal {
  constructor(
    readonly current: CurrentText,
    readonly waiting: string,
  ) {
    super(
      phrase(
        '“{title}” has been changed in the same place since. Approve it by itself to compare the texts.',
        {
          title: current.title,
        },
      ),
      { status: 409 },
    );
  }
}

/** The text that approving an edit gives. `overVersion` is a version that the moderator has chosen to replace. */
export function approvedText(base: string, current: CurrentText, edit: string, overVersion?: number): string {
  const merged = mergeEdits(base, current.body, edit);
  if (merged === undefined && overVersion !== current.version) throw new EditsClash(current, edit);
  return merged ?? edit;
}
