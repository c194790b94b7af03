export { AdminModule } from './admin.module';
export { DASHBOARD, MANAGED_MEMBER } from './admin.slots';
export { SettingsChanging } from './settings-changing';
