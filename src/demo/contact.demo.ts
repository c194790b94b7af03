import { ago, Database, DAY, HOUR } from '../framework';
import type { Site } from '../framework/site';
import { ContactMessage } from '../modules/contact';
import type { Cast } from './members.demo';

/** Straight into the inbox, so that the demo mails nobody. */
export async function addContactMessages(site: Site, { demo_cleric: member }: Cast): Promise<void> {
  const messages = site.get(Database).getRepository(ContactMessage);
  const guest = { name: 'Sample Guest', email: 'sample.guest@example.org' };
  await messages.save(
    messages.create([
      {
        ...guest,
        text: 'Does the blog have a feed that I can follow?',
        createdAt: ago(9 * DAY),
        isHandled: true,
      },
      {
        senderId: member.id,
        name: member.displayName,
        email: member.email,
        text: 'Hello,\n\ncould Tuesday’s game night start an hour later? Half of our group is still on the train.\n\nThank you!',
        createdAt: ago(2 * DAY),
      },
      {
        ...guest,
        text: 'Our club would like to hold a tournament with you. Whom should we talk to?',
        createdAt: ago(5 * HOUR),
      },
    ]),
  );
}
