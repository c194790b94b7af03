export { Features } from '../features/features';
export { FrameworkModule } from '../framework.module';
export { serve, SiteStarted } from './serve';
export { databaseFor, Site } from './site';
export { shareLibrariesWith } from '../patches/node-shared-libraries';
