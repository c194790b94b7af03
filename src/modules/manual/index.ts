export { Attachments } from './files/attachments.service';
export { ManualModule } from './manual.module';
export { ManualPages } from './pages/pages.service';
