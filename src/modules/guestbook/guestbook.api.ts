import { ApiController, orNull, resource, Type, WRITING_FIELDS, WritingApi } from '../api';
import { EntryContent } from './entry.content';
import type { GuestbookEntry } from './entry.entity';
import { EntryForm } from './entry.forms';
import { Guestbook } from './guestbook';
import { canEdit } from './guestbook.policy';

@ApiController('guestbook')
export class GuestbookApiController extends WritingApi<GuestbookEntry, EntryForm> {
  readonly form = EntryForm;
  readonly resource = resource('GuestbookEntry', { ...WRITING_FIELDS, guestName: orNull(Type.String()) });
  protected readonly canEdit = canEdit;

  constructor(
    protected readonly content: EntryContent,
    protected readonly service: Guestbook,
  ) {
    super();
  }
}
