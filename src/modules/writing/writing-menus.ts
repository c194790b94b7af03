import type { MenuItem, Role } from '../../framework';

interface Lists {
  label: string;
  /** The paths of everyone's list, of a member's own items, and of the list for staff. */
  main: string;
  account: string;
  admin: string;
  /** Who has items of their own. */
  writer: Role;
}

/** The usual three menu items of a module whose items members write. */
export function writingMenus({ label, main, account, admin, writer }: Lists): MenuItem[] {
  return [
    { menu: 'main', label, path: main, order: 50 },
    { menu: 'account', group: 'content', label, path: account, order: 50, role: writer },
    { menu: 'admin', group: 'content', label, path: admin, order: 50, role: 'moderator' },
  ];
}
