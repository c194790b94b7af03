import { type CheerioAPI, load } from 'cheerio';
import type { Response } from 'supertest';

/** A response, with its HTML ready for selectors. */
export class Answer {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: string;
  private parsed?: CheerioAPI;

  constructor(
    readonly path: string,
    response: Response,
  ) {
    this.status = response.status;
    this.headers = response.headers;
    this.body = Buffer.isBuffer(response.body) ? response.body.toString() : (response.text ?? '');
  }

  get $() {
    return (this.parsed ??= load(this.body));
  }

  get location() {
    return this.headers.location;
  }

  get json() {
    return JSON.parse(this.body);
  }

  get flash() {
    return this.text('.flash p');
  }

  /** The message beside each field that has one, by the field's name. */
  get errors() {
    const messages = this.$('.field__error').toArray();
    return Object.fromEntries(
      messages.map((message) => [message.attribs.id.split('-').at(-2), this.$(message).text()]),
    );
  }

  texts(selector: string) {
    return this.$(selector)
      .toArray()
      .map((element) => this.$(element).text().replace(/\s+/g, ' ').trim());
  }

  text(selector = 'main') {
    return this.texts(selector).join(' ');
  }

  attribute(selector: string, name: string) {
    return this.$(selector).attr(name);
  }

  has(selector: string) {
    return this.$(selector).length > 0;
  }

  /** A form's address, and the fields that a browser would send. */
  form(selector = 'main form[method=post]') {
    const form = this.$(selector).first();
    if (form.length === 0)
      throw new Error(`${this.path} (${this.status}) has no ${selector}: ${this.text().slice(0, 300)}`);
    const fields = {};
    for (const { name, value } of form.serializeArray()) {
      const text = value.replaceAll('\r\n', '\n');
      fields[name] = name in fields ? [fields[name], text].flat() : text;
    }
    return { action: form.attr('action') ?? this.path, fields };
  }
}
