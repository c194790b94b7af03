import { randomUUID } from 'node:crypto';
import type { HelperOptions } from 'handlebars';
import type { Viewer } from '../access/viewer';
import type { Flash } from '../http/reply';
import type { Screen } from '../http/routes';
import { localeOf } from '../i18n/languages';
import type { Locale } from '../i18n/locale';
import type { MenuItem } from '../navigation/menu-item';
import type { SiteSettings } from '../settings/site-settings';
import type { Panel } from './panel';

/** Whom a template is rendered for, and in answer to what. */
export interface RenderContext {
  viewer: Viewer;
  layout?: string;
  url?: string;
  screen?: Screen;
  returnPath?: string;
  masthead?: Panel[];
  menuItems?: MenuItem[];
  flash?: Flash;
  formToken?: string;
  once?: string;
  slots?: Record<string, Panel[]>;
  /** Rendered once, for every reader of a role. */
  isShared?: boolean;
}

/** What a template tells its layout. */
export interface Head {
  title?: string;
  description?: string;
  layout?: string;
  breadcrumbs: { label: string; path: string }[];
  scripts: string[];
  styles: string[];
  /** Markup for named places of the layout, from `{{#into "head"}}`. */
  parts: Record<string, string>;
}

/** The state of one rendering, which every helper can reach. */
export class Rendering {
  readonly head: Head;
  readonly locale: Locale;
  readonly path: string;
  readonly query: URLSearchParams;
  readonly timeZone: string;
  /** What templates read as `@viewer`, `@site` and so on. */
  readonly data: { rendering: Rendering } & Record<string, unknown>;
  /** The shared pieces that the HTML has gaps for. */
  readonly encoded: Buffer[] = [];
  private nonce?: string;

  constructor(
    readonly renderContext: RenderContext,
    readonly site: Readonly<SiteSettings>,
  ) {
    const { url = '/', layout, viewer, flash, masthead, screen } = renderContext;
    this.head = { layout, breadcrumbs: [], scripts: [], styles: [], parts: {} };
    this.path = url.split('?', 1)[0] ?? '/';
    this.query = new URLSearchParams(url.slice(this.path.length));
    this.timeZone = viewer.timeZone ?? site.timeZone;
    this.locale = localeOf(viewer.language ?? site.language);
    this.nonce = renderContext.once;
    this.data = {
      rendering: this,
      head: this.head,
      site,
      viewer,
      flash,
      masthead,
      screen,
      locale: this.locale.tag,
    };
  }

  /** Takes over what a piece that was rendered apart has told its layout. */
  addToHead({ breadcrumbs, scripts, styles, parts, layout, ...fields }: Head): void {
    const { head } = this;
    Object.assign(head, fields, layout && { layout });
    head.breadcrumbs.push(...breadcrumbs);
    head.scripts.push(...scripts.filter((url) => !head.scripts.includes(url)));
    head.styles.push(...styles.filter((url) => !head.styles.includes(url)));
    for (const [name, html] of Object.entries(parts)) head.parts[name] = (head.parts[name] ?? '') + html;
  }

  /** Tells this page's forms from the same forms on any other showing of it. */
  get once(): string {
    return (this.nonce ??= randomUUID().slice(-12));
  }
}

export interface HelperCall<Hash = Record<string, unknown>> extends Omit<HelperOptions, 'hash' | 'data'> {
  hash: Hash;
  data: { rendering: Rendering } & Record<string, unknown>;
  context: unknown;
}

/** Unlike Handlebars' own, these take the call first, so that their parameters can be optional and typed. */
export type Helpers = Record<string, (call: HelperCall<never>, ...parameters: never[]) => unknown>;
