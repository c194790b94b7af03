export { Features } from '../features/feature';
export { FrameworkModule } from '../framework.module';
export { serve, SiteStarted } from './serve';
export { databaseFor, Site } from './site';
