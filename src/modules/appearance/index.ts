export { AppearanceModule } from './appearance.module';
