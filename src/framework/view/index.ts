export { Navigation } from '../navigation/navigation';
export { PERSONAL_MASTHEAD } from './slot';
export { keyOfContext, SharedViews } from './shared-views';
