import { Injectable } from '@nestjs/common';
import { hasRole, type Viewer } from '../access/viewer';
import { Extensions, Hook } from '../features/extensions';
import { Features } from '../features/features';
import { english, type Locale } from '../i18n/locale';
import { Settings } from '../settings/settings';
import { DEFAULT_GROUP, type GroupedMenuName, MENU_GROUPS, type MenuGroup } from './menu-groups';
import type { MenuItem, MenuName } from './menu-item';

export interface MenuLink {
  label: string;
  path: string;
  icon?: string;
  group: string;
  isCurrent: boolean;
}

interface GroupedMenu {
  current?: MenuLink;
  top: MenuLink[];
  groups: { label: string; icon: string; links: MenuLink[]; isCurrent: boolean }[];
}

type DeclaredItem = MenuItem & { feature: string };

const menuSources = new Hook<true, () => Promise<MenuItem[]>>();

/** The method gives menu items that are kept in the database. It runs for every page, so it uses `QueryCache`. */
export const AddsToMenus = (): MethodDecorator => menuSources.mark(true);

@Injectable()
export class Navigation {
  private readonly declared = new Map<MenuName, DeclaredItem[]>();
  private readonly groups: MenuGroup[];

  constructor(
    features: Features,
    private readonly settings: Settings,
    private readonly extensions: Extensions,
  ) {
    const added = features.all.flatMap(({ menuGroups = [] }) => menuGroups);
    this.groups = [...MENU_GROUPS, ...added].sort((a, b) => a.order - b.order);
    for (const { name, menu: items = [] } of features.all)
      for (const item of items)
        this.declared.set(item.menu, [...(this.declared.get(item.menu) ?? []), { ...item, feature: name }]);
  }

  async storedItems(): Promise<MenuItem[]> {
    const sources = this.extensions
      .methodsOf(menuSources)
      .filter(({ owner }) => this.settings.isOnFor(owner));
    return (await Promise.all(sources.map(({ call }) => call()))).flat();
  }

  /** The link whose path is the longest start of `currentPath` is the current one. */
  menu(
    name: MenuName,
    viewer: Viewer,
    currentPath: string,
    stored: MenuItem[] = [],
    locale = english,
  ): MenuLink[] {
    const declared = (this.declared.get(name) ?? []).filter(({ feature }) => this.settings.isOn(feature));
    const links = [...declared, ...stored.filter(({ menu }) => menu === name)]
      .filter(({ role = 'guest', when }) => hasRole(viewer, role) && (when?.(viewer, this.settings) ?? true))
      .sort((a, b) => a.order - b.order)
      .map((item): MenuLink => ({
        label: 'feature' in item ? locale.t(item.label) : item.label,
        path: typeof item.path === 'string' ? item.path : item.path(viewer as never),
        icon: item.icon,
        group: item.group ?? DEFAULT_GROUP,
        isCurrent: false,
      }));
    const [current] = links
      .filter(({ path }) => `${currentPath}/`.startsWith(`${path}/`))
      .sort((a, b) => b.path.length - a.path.length);
    if (current) current.isCurrent = true;
    return links;
  }

  inGroups(menu: GroupedMenuName, links: MenuLink[], locale: Locale): GroupedMenu {
    const known = [
      ...new Map(
        this.groups.filter((group) => group.menu === menu).map((group) => [group.name, group]),
      ).values(),
    ];
    const groupOf = ({ group }: MenuLink): string =>
      group === 'top' || known.some(({ name }) => name === group) ? group : DEFAULT_GROUP;
    const linksOf = (wanted: string): MenuLink[] => links.filter((link) => groupOf(link) === wanted);
    const current = links.find(({ isCurrent }) => isCurrent);
    const groups = known.map(({ name, label, icon }) => ({
      label: locale.t(label),
      icon,
      links: linksOf(name),
      isCurrent: current !== undefined && groupOf(current) === name,
    }));
    return { current, top: linksOf('top'), groups: groups.filter((group) => group.links.length > 0) };
  }
}
