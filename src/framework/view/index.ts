export { Navigation } from '../navigation/navigation';
export { PERSONAL_MASTHEAD } from './panels';
export { keyOfContext, SharedViews } from './shared-views';
