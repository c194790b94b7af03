import type { Role, Viewer } from '../access/viewer';
import type { SettingsReader } from '../settings/settings-reader';
import type { GroupedMenuName } from './menu-groups';

type FlatMenuName = 'main' | 'actions' | 'user' | 'footer';
export type MenuName = FlatMenuName | GroupedMenuName;

type Place = { menu: FlatMenuName; group?: undefined } | { menu: GroupedMenuName; group?: string };

/** A link in one of the site's menus. */
export type MenuItem = Place & {
  /** English wording, translated when it is shown. That of a stored item is shown as it was typed. */
  label: string;
  path: string | ((viewer: never) => string);
  /** Lower comes first. */
  order: number;
  /** Shown in `actions`, `user` and the group `top`. */
  icon?: string;
  role?: Role;
  /** The policy that the route itself asks, where a role is not enough. */
  when?: (viewer: Viewer, settings: SettingsReader) => boolean;
};
