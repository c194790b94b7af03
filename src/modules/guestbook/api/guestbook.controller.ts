import { ApiController, orNull, resource, Type, WRITING_FIELDS, WritingApi } from '../../api';
import type { GuestbookEntry } from '../entities/entry.entity';
import { EntryContent } from '../entry.content';
import { EntryForm } from '../forms/entry.form';
import { canEdit } from '../guestbook.policy';
import { Guestbook } from '../guestbook.service';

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
