import { isGuest, Paragraphs, type Viewer } from '../../../framework';
import type { FormClass } from '../../../framework/forms';
import { GuestForm } from '../../comments';

const EntryText = (): PropertyDecorator => Paragraphs({ max: 10_000 });

export class EntryForm {
  @EntryText()
  body = '';

  version = 0;
}

export class GuestEntryForm extends GuestForm {
  @EntryText()
  body = '';
}

export type NewEntry = EntryForm | GuestEntryForm;

export function entryFormOf(viewer: Viewer): FormClass<NewEntry> {
  return isGuest(viewer) ? GuestEntryForm : EntryForm;
}
