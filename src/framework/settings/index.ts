export type { SettingsReader } from './settings-reader';
export { SiteSettings } from './site-settings';
