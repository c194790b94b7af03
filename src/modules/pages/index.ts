export { SitePage } from './entities/page.entity';
export { MAX_PAGE_LENGTH, PageForm } from './forms/page.form';
export { PageContent } from './page.content';
export { PagesModule } from './pages.module';
export { Pages } from './pages.service';
