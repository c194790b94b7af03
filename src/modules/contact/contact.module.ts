import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { ContactFormController } from './contact-form.controller';
import { ContactInboxController } from './contact-inbox.controller';
import { ContactInbox } from './contact-inbox.service';
import { ContactPanels } from './contact.panels';
import * as paths from './contact.paths';
import { READER } from './contact.policy';
import { ContactSettings } from './contact.settings';
import { ContactMessage } from './entities/contact-message.entity';
import { CreateContact1797701400000 } from './migrations/1797701400000-create-contact';

@Feature({
  name: 'contact',
  requires: ['auth'],
  optional: { label: 'Contact form', description: 'Anyone can write to the admins.' },
  entities: [ContactMessage],
  migrations: [CreateContact1797701400000],
  paths,
  settings: { label: 'Contact form', form: ContactSettings },
  menu: [
    { menu: 'footer', label: 'Contact', path: paths.contactFormPath(), order: 70 },
    {
      menu: 'admin',
      group: 'top',
      label: 'Inbox',
      path: paths.contactInboxPath(),
      order: 20,
      icon: 'envelope',
      role: READER,
    },
  ],
})
@Module({
  controllers: [ContactFormController, ContactInboxController],
  providers: [ContactInbox, ContactPanels],
})
export class ContactModule {}
