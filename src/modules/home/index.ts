export { HomeModule } from './home.module';
export { HOME } from './home.slots';
