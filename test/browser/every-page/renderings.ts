import { LANGUAGES } from '../../../src/framework/i18n/languages';
import { english, Locale } from '../../../src/framework/i18n/locale';
import { bytesOf } from '../../../src/framework/view/fragments';
import { Views } from '../../../src/framework/view/views';
import type { TestSite } from '../../support/site';

export interface Rendering {
  /** The page's own template first, then its partials, panels and layouts. */
  templates: Set<string>;
  /** The same page in each other language. It is not asked for again, as it may be the answer to a form. */
  translations(): Record<string, string>;
}

/** What `render` asks a language for that its catalogue lacks: text that reached `t` through a variable, unmarked. */
export function lackingWordingsIn<Result>(render: () => Result): [Result, Set<string>] {
  const lacking = new Set<string>();
  const { t } = Locale.prototype;
  Locale.prototype.t = function (message, values) {
    const text = typeof message === 'string' ? message : message.text;
    const hasWords = /\p{L}/u.test(text.replace(/\{\w+\}/g, ''));
    if (hasWords && this.tag !== english.tag && !this['translations'].has(text)) lacking.add(text);
    return t.call(this, message, values);
  };
  try {
    return [render(), lacking];
  } finally {
    Locale.prototype.t = t;
  }
}

/** Notes which templates the site makes each page from. */
export class Renderings {
  /** Every template under views/, by the name that a partial has. */
  readonly names: string[];
  private readonly latest = new Map<string, Rendering>();
  private inUse?: Set<string>;

  constructor(site: TestSite) {
    const views = site.get(Views);
    const { partials } = views['templates']['handlebars'];
    this.names = Object.keys(partials);
    for (const [name, template] of Object.entries(partials)) {
      partials[name] = (...parameters) => {
        this.inUse?.add(name);
        return template(...parameters);
      };
    }
    // It holds a copy of the partials.
    views['templates']['runtime'] = undefined;

    const render = views.render.bind(views);
    views.render = (name, model, renderContext, shared) => {
      const htmlFor = (preferences: object) => {
        const viewer = { ...renderContext.viewer, ...preferences };
        const { html, encoded } = render(name, model, { ...renderContext, viewer }, shared);
        return bytesOf(html, encoded).toString();
      };
      const translations = () =>
        Object.fromEntries(LANGUAGES.slice(1).map((each) => [each, htmlFor({ language: each })]));
      this.inUse = new Set([name]);
      this.latest.set(renderContext.url, { templates: this.inUse, translations });
      try {
        return render(name, model, renderContext, shared);
      } finally {
        this.inUse = undefined;
      }
    };
  }

  /** Nothing for a page that came from the page cache. */
  take(address: string) {
    const rendering = this.latest.get(address);
    this.latest.delete(address);
    return rendering;
  }
}
