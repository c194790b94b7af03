import { type CheerioAPI, load } from 'cheerio';

/** A response as it arrived, but unpacked. */
export interface RawAnswer {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  body: Buffer;
}

/** What a form sends. A field that appears several times has a list. */
export type FormFields = Record<string, string | string[]>;

/** A response, with its HTML ready for selectors. */
export class Answer {
  readonly status: number;
  readonly headers: RawAnswer['headers'];
  readonly body: string;
  private parsed?: CheerioAPI;

  constructor(
    readonly path: string,
    { status, headers, body }: RawAnswer,
  ) {
    this.status = status;
    this.headers = headers;
    this.body = body.toString();
  }

  get $(): CheerioAPI {
    return (this.parsed ??= load(this.body));
  }

  /** Where a redirect leads. */
  get location(): string | undefined {
    return this.headers.location?.toString();
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the test's assertions are the check of its shape
  get json(): any {
    return JSON.parse(this.body) as unknown;
  }

  /** The notice at the top of the page. */
  get flash(): string {
    return this.text('.flash p');
  }

  /** The message beside each field that has one, by the field's name. */
  get errors(): Record<string, string> {
    const messages = this.$('.field__error').toArray();
    return Object.fromEntries(
      messages.map((message) => [message.attribs.id?.split('-').at(-2) ?? '', this.$(message).text()]),
    );
  }

  /** The text of each element that matches, with single spaces. */
  texts(selector: string): string[] {
    return this.$(selector)
      .toArray()
      .map((element) => this.$(element).text().replace(/\s+/g, ' ').trim());
  }

  text(selector = 'main'): string {
    return this.texts(selector).join(' ');
  }

  attribute(selector: string, name: string): string | undefined {
    return this.$(selector).attr(name);
  }

  has(selector: string): boolean {
    return this.$(selector).length > 0;
  }

  /** A form's address, and the fields that a browser would send. */
  form(selector = 'main form[method=post]'): { action: string; fields: FormFields } {
    const form = this.$(selector).first();
    if (form.length === 0)
      throw new Error(`${this.path} (${this.status}) has no ${selector}: ${this.text().slice(0, 300)}`);
    const fields: FormFields = {};
    for (const { name, value } of form.serializeArray()) {
      const text = value.replaceAll('\r\n', '\n');
      const earlier = fields[name];
      fields[name] = earlier === undefined ? text : [earlier, text].flat();
    }
    return { action: form.attr('action') ?? this.path, fields };
  }
}
