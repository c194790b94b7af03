export type GroupedMenuName = 'admin' | 'account';

/** A section of one of the two long menus. The items of the group `top` stand above them, each with its own icon. */
export interface MenuGroup {
  menu: GroupedMenuName;
  name: string;
  label: string;
  icon: string;
  /** Lower comes first. */
  order: number;
}

export const MENU_GROUPS: MenuGroup[] = [
  { menu: 'admin', name: 'content', label: 'Content', icon: 'document-text', order: 10 },
  { menu: 'admin', name: 'community', label: 'Community', icon: 'chat-bubble-left-right', order: 20 },
  { menu: 'admin', name: 'games', label: 'Games', icon: 'puzzle-piece', order: 30 },
  { menu: 'admin', name: 'people', label: 'People', icon: 'users', order: 40 },
  { menu: 'admin', name: 'site', label: 'Site', icon: 'cog-6-tooth', order: 50 },
  { menu: 'admin', name: 'tools', label: 'Tools', icon: 'wrench-screwdriver', order: 60 },
  { menu: 'account', name: 'about', label: 'About you', icon: 'user-circle', order: 10 },
  { menu: 'account', name: 'content', label: 'Your activity', icon: 'document-text', order: 20 },
  { menu: 'account', name: 'preferences', label: 'Preferences', icon: 'adjustments-horizontal', order: 30 },
  { menu: 'account', name: 'security', label: 'Security and data', icon: 'lock-closed', order: 40 },
];

/** For an item that names no group, or one that the site lacks. Both menus have it. */
export const DEFAULT_GROUP = 'content';
