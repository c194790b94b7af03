export { Issue } from './entities/issue.entity';
export { Subscriber } from './entities/subscriber.entity';
export { Composer } from './issues/composer';
export { IssueForm } from './issues/issue.form';
export { Issues } from './issues/issues';
export { NewsletterModule } from './newsletter.module';
