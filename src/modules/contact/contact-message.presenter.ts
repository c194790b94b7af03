import type { Byline } from '../../framework';
import { EXCERPT_LENGTH } from '../../framework/markup';
import { firstCharacters } from '../../framework/text';
import { bylineOf } from '../auth';
import type { ContactMessage } from './entities/contact-message.entity';

export interface MessageView extends Omit<ContactMessage, 'sender'> {
  sender: Byline | null;
  opening: string;
}

export function presentMessage({ sender, ...message }: ContactMessage): MessageView {
  const opening = firstCharacters(message.text, EXCERPT_LENGTH);
  return {
    ...message,
    sender: bylineOf(sender),
    opening: opening === message.text ? opening : `${opening}…`,
  };
}
