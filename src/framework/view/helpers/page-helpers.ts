import type { Config } from '../../config/config';
import { withQuery } from '../../http/request';
import type { GroupedMenuName } from '../../navigation/menu-groups';
import type { MenuName } from '../../navigation/menu-item';
import type { MenuLink, Navigation } from '../../navigation/navigation';
import { type Page, slidingWindow } from '../../pagination/page';
import type { Assets } from '../assets';
import type { Head, HelperCall, Helpers, Rendering } from '../rendering';

function currentUrlWith(
  { path, query }: Rendering,
  changes: Record<string, string | number | undefined>,
): string {
  return withQuery(path, { ...Object.fromEntries(query), ...changes });
}

export function pageHelpers(config: Config, assets: Assets, navigation: Navigation): Helpers {
  const linksOf = (name: MenuName, { renderContext, path, locale }: Rendering): MenuLink[] =>
    navigation.menu(name, renderContext.viewer, path, renderContext.menuItems, locale);

  return {
    page({ data, hash }: HelperCall<Partial<Head>>) {
      Object.assign(data.rendering.head, hash);
    },

    breadcrumb({ data }: HelperCall, label: string, path: string) {
      data.rendering.head.breadcrumbs.push({ label, path });
    },

    script({ data: { rendering } }: HelperCall, name: string) {
      const url = assets.urlOf(`js/${name}.js`);
      if (rendering.head.scripts.includes(url)) return;
      rendering.head.scripts.push(url);
      // What a script imports of CSS is bundled beside it.
      if (assets.has(`js/${name}.css`)) rendering.head.styles.push(assets.urlOf(`js/${name}.css`));
    },

    into({ data, fn, context }: HelperCall, part: string) {
      const { parts } = data.rendering.head;
      parts[part] = (parts[part] ?? '') + fn(context);
      return '';
    },

    menu: ({ data }: HelperCall, name: MenuName) => linksOf(name, data.rendering),
    menuGroups: ({ data: { rendering } }: HelperCall, name: GroupedMenuName) =>
      navigation.inGroups(name, linksOf(name, rendering), rendering.locale),

    assetPath: (_call, name: string) => assets.urlOf(name),
    absoluteUrl: (_call, path: string) => config.absolute(path),
    urlEncoded: (_call, text: string) => encodeURIComponent(text),
    currentPath: ({ data }: HelperCall) => data.rendering.path,

    /** Where to come back to. An address that took a form may have no page of its own. */
    returnPath: ({ data: { rendering } }: HelperCall) => rendering.renderContext.returnPath,

    /** The current address with other query values, back on the first page. */
    currentUrlWith({ data, hash }: HelperCall<Record<string, string>>) {
      return currentUrlWith(data.rendering, { page: undefined, ...hash });
    },

    canonicalUrl({ data: { rendering } }: HelperCall) {
      const page = rendering.query.get('page') ?? '1';
      return config.baseUrl + withQuery(rendering.path, { page: page === '1' ? undefined : page });
    },

    pageLinks({ data }: HelperCall, page: Page<unknown>, anchor = '') {
      if (page.pageCount === 1) return undefined;
      const pathOf = (number: number): string =>
        currentUrlWith(data.rendering, { page: number > 1 ? number : undefined }) + anchor;
      return {
        previous: page.number > 1 && pathOf(page.number - 1),
        next: page.number < page.pageCount && pathOf(page.number + 1),
        pages: slidingWindow(page).map(
          (number) => number && { number, path: pathOf(number), isCurrent: number === page.number },
        ),
      };
    },
  };
}
