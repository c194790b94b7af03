export { Hidings } from './hidings.service';
export { Approving, SpammerRemoved, SpammerRestored } from './moderation.events';
export { ModerationModule } from './moderation.module';
export { Reports } from './reports.service';
export { Verdicts } from './verdicts.service';
