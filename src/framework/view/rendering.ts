import { randomBytes } from 'node:crypto';
import type { HelperOptions } from 'handlebars';
import type { Viewer } from '../access/viewer';
import type { Flash } from '../http/reply';
import type { Screen } from '../http/routes';
import { english } from '../i18n/locale';
import type { MenuItem } from '../navigation/menu-item';
import type { SiteSettings } from '../settings/site-settings';
import type { Panel } from './panels';

/** Whom a template is rendered for, and in answer to what. */
export interface Occasion {
  viewer: Viewer;
  layout: string;
  url?: string;
  screen?: Screen;
  isAnswerToForm?: boolean;
  masthead?: Panel[];
  menuItems?: MenuItem[];
  flash?: Flash;
  formToken?: string;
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
  readonly locale = english;
  readonly path: string;
  readonly query: URLSearchParams;
  readonly timeZone: string;
  private nonce?: string;

  constructor(
    readonly occasion: Occasion,
    readonly site: Readonly<SiteSettings>,
  ) {
    const { url = '/', layout, viewer } = occasion;
    this.head = { layout, breadcrumbs: [], scripts: [], styles: [], parts: {} };
    this.path = url.split('?', 1)[0] ?? '/';
    this.query = new URLSearchParams(url.slice(this.path.length));
    this.timeZone = viewer.timeZone ?? site.timeZone;
  }

  /** Tells this page's forms from the same forms on any other showing of it. */
  get once(): string {
    return (this.nonce ??= randomBytes(9).toString('base64url'));
  }
}

export interface HelperCall<Hash = Record<string, unknown>> extends Omit<HelperOptions, 'hash' | 'data'> {
  hash: Hash;
  data: { rendering: Rendering } & Record<string, unknown>;
  context: unknown;
}

/** Unlike Handlebars' own, these take the call first, so that their parameters can be optional and typed. */
export type Helpers = Record<string, (call: HelperCall<never>, ...parameters: never[]) => unknown>;
