import { Paragraphs } from '../../../framework';
import { GuestForm } from '../../comments';

export class ContactMessageForm extends GuestForm {
  @Paragraphs({ max: 10_000 })
  message = '';
}
