export { Attachments } from './files/attachments';
export { ManualModule } from './manual.module';
export { ManualPages } from './pages/pages';
