import { decodeHTML } from 'entities';
import type { Answer } from '../../support/answer';
import type { Visitor } from '../../support/visitor';
import type { RouteMap } from './route-map';

/** The pages of a kind are read until so many in a row have shown no new kind of link or form. */
const PATIENCE = 3;

export interface Sighting {
  visitor: Visitor;
  page: string;
  method: string;
  action: string;
  /** The names of its fields, which tell it from other forms with the same action. */
  names: string;
}

const allIn = (html: string, pattern: RegExp) =>
  [...html.matchAll(pattern)].map(([, text]) => decodeHTML(text));

export function formsIn(html: string, page: string) {
  return [...html.matchAll(/<form\b([^>]*)>.*?<\/form>/gs)].flatMap(([form, attributes], position) => {
    const method = attributes.includes('method="post"') ? 'post' : 'get';
    const names = [...new Set(allIn(form, / name="([^_"][^"]*)"/g))].sort().join();
    const [own = page] = allIn(attributes, / action="([^"]*)"/g);
    return [own, ...allIn(form, / formaction="([^"]*)"/g)].map((action) => ({
      method,
      names,
      position,
      action: action.split('#')[0] || page,
    }));
  });
}

/** Reads the site by its links as one visitor, and notes the forms. */
export class Explorer {
  readonly sightings: Sighting[] = [];
  private readonly queue: string[] = [];
  private readonly queued = new Set<string>();
  private readonly known = new Set<string>();
  private readonly dullPages = new Map<string, number>();

  constructor(
    readonly visitor: Visitor,
    private readonly routes: RouteMap,
    private readonly inspect: (answer: Answer) => void,
  ) {}

  /** `starts` are read in any case. */
  async explore(starts: Iterable<string>) {
    for (const address of starts) await this.read(address);
    for (const address of this.queue) {
      const kind = this.kindOf(address);
      const dull = this.dullPages.get(kind) ?? 0;
      const patience = /\?|\.\w+$/.test(address) ? 1 : PATIENCE;
      if (dull < patience) this.dullPages.set(kind, (await this.read(address)) ? 0 : dull + 1);
    }
    this.queue.length = 0;
  }

  /** Whether the page had anything new. */
  private async read(page: string) {
    const answer = await this.visitor.get(page);
    const knownBefore = this.known.size;
    this.queued.add(page);
    this.inspect(answer);
    const links = allIn(answer.body, /href="(?:http:\/\/127[^/]+)?(\/[^"#]*)/g);
    for (const link of [...links, ...(answer.location?.match(/^\/[^#]*/) ?? [])]) {
      if (this.queued.has(link) || /^\/(assets\/|login\?)/.test(link)) continue;
      this.queued.add(link);
      this.queue.push(link);
      this.known.add(this.kindOf(link));
    }
    for (const form of answer.status === 200 ? formsIn(answer.body, page) : []) {
      this.sightings.push({ ...form, page, visitor: this.visitor });
      this.known.add(`${this.routes.at(form.method, form.action)?.path} ${form.names}`);
    }
    return this.known.size > knownBefore;
  }

  private kindOf(address: string) {
    const [path, query = ''] = address.split('?');
    const route = this.routes.at('get', path)?.path ?? '';
    const variant = /:(feature|kind|type|format)/.test(route) ? path.replace(/\/\d[^/]*/g, '') : '';
    return `${route} ${route.includes('feed') ? '' : variant} ${/\.\w+$/.exec(path)} ${query.split('=')[0]}`;
  }
}
