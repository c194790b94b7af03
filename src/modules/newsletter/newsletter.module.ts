import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { SubscribersApiController } from './api/subscribers.controller';
import { Delivery } from './entities/delivery.entity';
import { Issue } from './entities/issue.entity';
import { Subscriber } from './entities/subscriber.entity';
import { Composer } from './issues/composer.service';
import { Deliveries } from './issues/deliveries.service';
import { IssuesController } from './issues/issues.controller';
import { Issues } from './issues/issues.service';
import { MailingController } from './issues/mailing.controller';
import { Mailing } from './issues/mailing.service';
import { PublicPosts } from './issues/public-posts.service';
import { CreateNewsletter1797710650000 } from './migrations/1797710650000-create-newsletter';
import { AddIssueEdition1798600000000 } from './migrations/1798600000000-add-issue-edition';
import { AddUnconfirmedDeliveries1798600010000 } from './migrations/1798600010000-add-unconfirmed-deliveries';
import { NewsletterPanels } from './newsletter.panels';
import * as paths from './newsletter.paths';
import { NewsletterSettings } from './newsletter.settings';
import { ImportSubscribersCommand } from './subscribers/import-subscribers.command';
import { OptIn } from './subscribers/opt-in.service';
import { SignUpBox } from './subscribers/sign-up-box.service';
import { SignUpController } from './subscribers/sign-up.controller';
import { SubscriberImporter } from './subscribers/subscriber-importer.service';
import { SubscribersController } from './subscribers/subscribers.controller';
import { SubscribersModule } from './subscribers/subscribers.module';

@Feature({
  name: 'newsletter',
  requires: ['api', 'auth'],
  optional: {
    label: 'Newsletter',
    description: 'Readers sign up, and you send them posts and digests by e-mail.',
  },
  entities: [Subscriber, Issue, Delivery],
  migrations: [
    CreateNewsletter1797710650000,
    AddIssueEdition1798600000000,
    AddUnconfirmedDeliveries1798600010000,
  ],
  paths,
  settings: { label: 'Newsletter', form: NewsletterSettings },
  commands: [ImportSubscribersCommand],
  menu: [
    { menu: 'footer', label: 'Newsletter', path: paths.newsletterPath(), order: 65 },
    {
      menu: 'admin',
      group: 'content',
      label: 'Newsletter',
      path: paths.issuesPath(),
      order: 60,
      role: 'admin',
    },
  ],
})
@Module({
  imports: [SubscribersModule],
  controllers: [
    IssuesController,
    MailingController,
    SignUpController,
    SubscribersApiController,
    SubscribersController,
  ],
  providers: [
    Composer,
    Deliveries,
    Issues,
    Mailing,
    NewsletterPanels,
    OptIn,
    PublicPosts,
    SignUpBox,
    SubscriberImporter,
  ],
})
export class NewsletterModule {}
