export { AdminModule } from './admin.module';
export { DASHBOARD } from './admin.slots';
