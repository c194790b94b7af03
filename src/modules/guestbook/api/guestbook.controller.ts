import { ApiController, orNull, resource, Type, WRITING_FIELDS, WritingApi } from '../../api';
import { EntryContent } from '../entry.content';
import type { GuestbookEntry } from '../entities/entry.entity';
import { EntryForm } from '../forms/entry.form';
import { Guestbook } from '../guestbook.service';
import { canEdit } from '../guestbook.policy';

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
