export { PageForm } from './page.form';
export { Pages } from './pages';
export { PagesModule } from './pages.module';
