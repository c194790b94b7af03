import type { Readable } from 'node:stream';
import { FormState } from '../forms/form-state';
import type { Locale } from '../i18n/locale';
import { type Phrase, phrase, type PhraseValues } from '../i18n/phrase';
import type { Panel, Sharing } from '../view/panel';

export interface Flash {
  tone: 'notice' | 'alert';
  message: Phrase;
  /** Where the Undo button posts to. */
  undo?: string;
}

/** What an action answers with. */
export abstract class Reply {
  status = 200;
  isShareable = true;
  readonly headers: Record<string, string> = {};

  withStatus(status: number): this {
    this.status = status;
    return this;
  }

  withHeader(name: string, value: string): this {
    this.headers[name] = value;
    return this;
  }

  /** Keeps it out of the page cache, for what depends on more than the address and the database. */
  uncached(): this {
    this.isShareable = false;
    return this;
  }
}

/** What `view` gives: a template and its data. */
export class View<Data extends object = object> extends Reply {
  canonicalPath?: string;
  shared?: Sharing;
  slots?: Record<string, Panel[]>;

  constructor(
    readonly template: string | undefined,
    readonly data: Data,
  ) {
    super();
    const forms = Object.values(data).filter((value) => value instanceof FormState);
    this.status = Math.max(200, ...forms.map((form) => form.status));
  }

  /** The item's one address. A request for any other is sent there with 301. */
  at(path: string): this {
    this.canonicalPath = path;
    return this;
  }

  /** A copy with this reader's panels, for the template's `{{slot "name"}}`. */
  filling(slots: Record<string, Panel[]>): View<Data> {
    return Object.assign(new View(this.template, this.data), this, { slots });
  }
}

/** What `redirect` gives. It can carry a one-time message and an Undo button. */
export class Redirect extends Reply {
  override status = 303;
  flash?: Flash;

  constructor(readonly location: string) {
    super();
  }

  permanently(): this {
    return this.withStatus(301);
  }

  notice(text: string, values?: PhraseValues): this {
    this.flash = { tone: 'notice', message: phrase(text, values) };
    return this;
  }

  alert(text: string, values?: PhraseValues): this {
    this.flash = { tone: 'alert', message: phrase(text, values) };
    return this;
  }

  undoableAt(path: string): this {
    if (this.flash) this.flash.undo = path;
    return this;
  }
}

/** A body of any type, such as a feed or a calendar. */
export class Document extends Reply {
  constructor(
    readonly type: string,
    readonly body: string,
  ) {
    super();
  }
}

/** A document that is put into words once the reader's language is known. */
export class Translated extends Reply {
  constructor(
    readonly type: string,
    readonly bodyIn: (locale: Locale) => string,
  ) {
    super();
  }
}

/** A file that is made while it is sent, and that a browser saves. */
export class Download extends Reply {
  override isShareable = false;

  constructor(
    readonly name: string,
    readonly type: string,
    readonly open: () => Readable,
  ) {
    super();
  }
}

/** Streams what `Storage` has under `key`, never through the page cache. A browser saves one with a `downloadName`. */
export class StoredFile extends Reply {
  override isShareable = false;

  constructor(
    readonly key: string,
    readonly type: string,
    readonly downloadName?: string,
  ) {
    super();
  }

  /** Lets the viewer's own browser show it again without asking. A shared cache never keeps it. */
  keptFor(seconds: number): this {
    return this.withHeader('cache-control', `private, max-age=${seconds}`);
  }
}

/**
 * Renders `views/<module>/<action>.hbs`. A name picks another template of the module,
 * and a name with a slash one of any module.
 */
export function view<Data extends object>(data?: Data): View<Data>;
export function view<Data extends object>(template: string, data?: Data): View<Data>;
export function view(first?: string | object, data: object = {}): View {
  return typeof first === 'string' ? new View(first, data) : new View(undefined, first ?? {});
}

/** Answers with 303, as an action does after a write. */
export const redirect = (location: string): Redirect => new Redirect(location);

/** Answers with a value as JSON. */
export const json = (value: unknown): Document => new Document('application/json', JSON.stringify(value));
