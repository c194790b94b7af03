export { ModerationModule } from './moderation.module';
export { Reports } from './reports';
export { Verdicts } from './verdicts';
