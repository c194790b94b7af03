export { Issue } from './entities/issue.entity';
export { Subscriber } from './entities/subscriber.entity';
export { Composer } from './issues/composer.service';
export { IssueForm } from './forms/issue.form';
export { Issues } from './issues/issues.service';
export { NewsletterModule } from './newsletter.module';
