export { Hidings } from './hidings';
export { Approving, SpammerRemoved, SpammerRestored } from './moderation.events';
export { ModerationModule } from './moderation.module';
export { Reports } from './reports';
export { Verdicts } from './verdicts';
