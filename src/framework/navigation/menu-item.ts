import type { Role, Viewer } from '../access/viewer';

export type MenuName = 'main' | 'actions' | 'user' | 'account' | 'admin' | 'footer';

interface SettingsReader {
  of<Values extends object>(group: new () => Values): Readonly<Values>;
}

export interface MenuItem {
  menu: MenuName;
  /** English wording, translated when it is shown. */
  label: string;
  path: string | ((viewer: never) => string);
  /** Lower comes first. */
  order: number;
  icon?: string;
  role?: Role;
  /** The policy that the route itself asks, where a role is not enough. */
  when?: (viewer: Viewer, settings: SettingsReader) => boolean;
}
