export { Issue } from './entities/issue.entity';
export { Subscriber } from './entities/subscriber.entity';
export { IssueForm } from './forms/issue.form';
export { Composer } from './issues/composer.service';
export { Issues } from './issues/issues.service';
export { NewsletterModule } from './newsletter.module';
