import { Injectable } from '@nestjs/common';
import { hasRole, type Viewer } from '../access/viewer';
import { Features } from '../features/feature';
import { Settings } from '../settings/settings';
import type { MenuItem, MenuName } from './menu-item';

export interface MenuLink {
  label: string;
  path: string;
  icon?: string;
  isCurrent: boolean;
}

@Injectable()
export class Navigation {
  private readonly items: MenuItem[];

  constructor(
    features: Features,
    private readonly settings: Settings,
  ) {
    this.items = features.all.flatMap((feature) => feature.menu ?? []).sort((a, b) => a.order - b.order);
  }

  /** The link whose path is the longest start of `currentPath` is the current one. */
  menu(name: MenuName, viewer: Viewer, currentPath: string): MenuLink[] {
    const links = this.items
      .filter(
        ({ menu, role = 'guest', when }) =>
          menu === name && hasRole(viewer, role) && (when?.(viewer, this.settings) ?? true),
      )
      .map(({ label, icon, path }) => ({
        label,
        icon,
        path: typeof path === 'string' ? path : path(viewer as never),
      }));
    const [current] = links
      .filter(({ path }) => `${currentPath}/`.startsWith(`${path}/`))
      .sort((a, b) => b.path.length - a.path.length);
    return links.map((link) => ({ ...link, isCurrent: link === current }));
  }
}
