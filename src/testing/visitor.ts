import { Answer, type RawAnswer } from './answer';
import { exchange, type RequestHeaders } from './exchange';

type Value = string | number | boolean;

/** What to type into a form, by the fields' names. A field that is `undefined` is left out. */
export type Fields = Record<string, Value | Value[] | null | undefined>;

const pairsOf = (fields: Fields): [string, string][] =>
  Object.entries(fields).flatMap(([name, value]) =>
    [value ?? []].flat().map((each): [string, string] => [name, String(each)]),
  );

let visitors = 0;

/** A browser without JavaScript. Each has its own cookies and, as the site sees it, its own address. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  /** Sent with every request. */
  readonly headers: RequestHeaders;
  private token?: { session: string; value?: string };

  constructor(protected readonly url: string) {
    visitors++;
    this.headers = {
      'x-forwarded-for': `2001:db8:${visitors.toString(16)}::1`,
      'sec-fetch-site': 'same-origin',
    };
  }

  /** Gets an address, whatever its status. */
  get(path: string, headers: RequestHeaders = {}): Promise<Answer> {
    return this.send('get', path, headers);
  }

  /** Gets a page, following redirects. Anything but a 200 at their end is an error. */
  async visit(path: string): Promise<Answer> {
    return this.follow(await this.get(path));
  }

  /** The page that an answer leads to. */
  async follow(pending: Answer | Promise<Answer>): Promise<Answer> {
    const answer = await pending;
    if (answer.location) return this.visit(answer.location.replace(/#.*/, ''));
    if (answer.status !== 200)
      throw new Error(`${answer.path} gave ${answer.status}: ${answer.text().slice(0, 300)}`);
    return answer;
  }

  /** Posts straight to an address, with a valid token. */
  async post(path: string, fields: Fields = {}, headers: RequestHeaders = {}): Promise<Answer> {
    return this.postExactly(path, { _token: await this.formToken(), ...fields }, headers);
  }

  /** Posts these fields and no others. */
  postExactly(path: string, fields: Fields, headers: RequestHeaders = {}): Promise<Answer> {
    const body = new URLSearchParams(pairsOf(fields)).toString();
    return this.send('post', path, { ...headers, 'content-type': 'application/x-www-form-urlencoded' }, body);
  }

  /** Fills in a form of a page, and sends it. */
  async submit(page: string | Answer, fields: Fields = {}, selector?: string): Promise<Answer> {
    const form = (typeof page === 'string' ? await this.visit(page) : page).form(selector);
    return this.postExactly(form.action, { ...form.fields, ...fields });
  }

  /** Sends a page's form with a file in its field `file`. */
  async upload(
    path: string,
    file: { name: string; content: string | Buffer },
    fields: Fields = {},
  ): Promise<Answer> {
    const form = (await this.visit(path)).form();
    const parts = new FormData();
    for (const [name, value] of pairsOf({ ...form.fields, file: [], ...fields })) parts.append(name, value);
    parts.append('file', new Blob([Buffer.from(file.content)]), file.name);
    const message = new Response(parts);
    const body = Buffer.from(await message.arrayBuffer());
    return this.send('post', form.action, Object.fromEntries(message.headers), body);
  }

  /** Any request, with this visitor's cookies. */
  async send(
    method: string,
    path: string,
    headers: RequestHeaders = {},
    body?: string | Buffer,
  ): Promise<Answer> {
    return this.receive(path, await exchange(this.url + path, method, this.headersWith(headers), body));
  }

  protected headersWith(headers: RequestHeaders): RequestHeaders {
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
    return { ...this.headers, ...(cookie && { cookie }), ...headers };
  }

  protected receive(path: string, response: RawAnswer): Answer {
    for (const line of [response.headers['set-cookie'] ?? []].flat()) {
      const [, name = '', value] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return new Answer(path, response);
  }

  private async formToken(): Promise<string | undefined> {
    const session = [...this.cookies].find(([name]) => name.endsWith('session'))?.[1];
    if (session && session !== this.token?.session)
      this.token = { session, value: (await this.get('/logout')).attribute('[name=_token]', 'value') };
    return session && this.token?.value;
  }
}
