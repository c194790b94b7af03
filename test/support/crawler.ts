import type { Visitor } from './visitor';

const PAGES_OF_A_SHAPE = 2;
const AT_ONCE = 4;

/** Addresses that differ only in their ids, slugs and names have one shape. */
function shapeOf(address: string) {
  return address
    .replace(/\/\d[^/?]*/g, '/:id')
    .replace(/\/(members|tags|categories|platforms)\/[^/?]+/, '/$1/:name')
    .replace(/=[^&]*/g, '');
}

/** Reads a site by its links, redirects and search boxes. It takes a few pages of each shape, to stay quick. */
export class Crawler {
  /** The body and the headers of each answer, by its address. */
  readonly pages = new Map<string, string>();
  readonly errors: string[] = [];
  private readonly queue = new Map<string, { isThorough: boolean }>();
  private readonly shapes = new Map<string, number>();

  constructor(
    private readonly visitor: Visitor,
    private readonly searchFor: string,
  ) {}

  /** With `isThorough`, every link of that page is followed, however many of its shape were read before. */
  add(address: string, isThorough = false) {
    if (!this.queue.has(address)) this.shapes.set(shapeOf(address), this.countLike(address) + 1);
    if (!this.queue.has(address) || isThorough) this.queue.set(address, { isThorough });
  }

  async run() {
    while (this.pages.size < this.queue.size) {
      const unread = [...this.queue.keys()].filter((address) => !this.pages.has(address));
      await Promise.all(unread.slice(0, AT_ONCE).map((address) => this.read(address)));
    }
    return this;
  }

  addressesWith(text: string) {
    return [...this.pages].filter(([, page]) => page.includes(text)).map(([address]) => address);
  }

  private async read(address: string) {
    const { status, body, headers, location } = await this.visitor.get(address);
    const { isThorough } = this.queue.get(address);
    this.pages.set(address, body + JSON.stringify(headers));
    if (status >= 500) this.errors.push(address);
    if (location?.startsWith('/') && !location.startsWith('/login'))
      this.add(location.split('#')[0], isThorough);
    if (status !== 200) return;
    for (const link of this.linksIn(body))
      if (isThorough || this.countLike(link) < PAGES_OF_A_SHAPE) this.add(link);
  }

  private countLike(address: string) {
    return this.shapes.get(shapeOf(address)) ?? 0;
  }

  private linksIn(body: string) {
    const found = (pattern: RegExp) => [...body.matchAll(pattern)].map(([, address]) => address);
    return [
      ...found(/(?:href="|<loc>)(?:http:\/\/127[^/]+)?(\/[^"<#]*)/g),
      ...found(/method="get" action="(\/[^"?]*)"/g).map((action) => `${action}?q=${this.searchFor}`),
    ]
      .map((link) => link.replaceAll('&amp;', '&').replaceAll('&#x3D;', '='))
      .filter((link) => !/^\/(assets|login)|\.svg/.test(link));
  }
}
