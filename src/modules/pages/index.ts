export { PageContent } from './page.content';
export { SitePage } from './entities/page.entity';
export { MAX_PAGE_LENGTH, PageForm } from './forms/page.form';
export { Pages } from './pages.service';
export { PagesModule } from './pages.module';
