import { parseLocalTime } from '../../../framework/time';
import type { Listed } from '../reading/entries';
import type { Reading } from '../reading/source';
import { digestOf, timeOf } from '../reading/values';
import type { XmlElement } from '../reading/xml-element';
import { lineOf } from '../text/parse-html';

/** The id of the item that has this number in WordPress, where 0 stands for none. */
export const itemId = (number: string): string | undefined =>
  /^[1-9]/.test(number) ? `item ${number}` : undefined;

/** An `<item>`: a post, a page, an attachment, or whatever else a plug-in keeps as one. */
export class Item {
  readonly type: string;
  readonly status: string;
  readonly title: string;
  readonly date?: number;
  readonly id: string;

  constructor(
    readonly element: XmlElement,
    private readonly reading: Reading,
  ) {
    this.type = element.value('wp:post_type') || 'post';
    this.status = element.value('wp:status');
    this.title = lineOf(element.value('title'));
    this.date = this.timeIn(element, 'wp:post_date', element.value('pubDate'));
    this.id = this.ownId();
  }

  get text(): string {
    return this.element.value('content:encoded');
  }

  get parent(): string | undefined {
    return itemId(this.element.value('wp:post_parent'));
  }

  get hasPassword(): boolean {
    return Boolean(this.element.child('wp:post_password')?.text);
  }

  /** What every entry has. */
  get listing(): Listed {
    const { id, title, date, element } = this;
    const [link, number] = [element.value('link'), element.value('wp:post_id')];
    const earlier = this.metas('_wp_old_slug').map((slug) =>
      link.replace(/(?<=\/)[^/]+(?=\/?$)/, () => slug),
    );
    // With a fragment, the link is that of the page which the item is on.
    const links = /^[^#]+$/.test(link) ? [link, ...(link.includes('?') ? [] : earlier)] : [];
    const addresses = id === itemId(number) ? [...links, `/?p=${number}`] : links;
    return { id, title, date, addresses, line: element.line };
  }

  meta(key: string): string {
    return this.metas(key)[0] ?? '';
  }

  /** A draft has only the local time. */
  timeIn(element: XmlElement, field: string, otherwise?: string): number | undefined {
    return (
      timeOf(element.value(`${field}_gmt`)) ??
      timeOf(otherwise) ??
      timeOf(parseLocalTime(element.value(field), this.reading.timeZone)?.getTime())
    );
  }

  private metas(key: string): string[] {
    return this.element
      .all('wp:postmeta')
      .filter((meta) => meta.value('wp:meta_key') === key)
      .map((meta) => meta.value('wp:meta_value'));
  }

  /** Other programs write this format too, and some give their items no number, or all the same one. */
  private ownId(): string {
    const { element, reading } = this;
    const likeness = digestOf(this.type, this.title, this.date, element.value('link'), element.value('guid'));
    const id = itemId(element.value('wp:post_id'));
    if (!id) return `item ${likeness}`;
    const [holder] = reading.stage.aside<string>('likeness', id);
    if (!holder) reading.stage.setAside('likeness', id, likeness);
    return !holder || holder === likeness ? id : `item ${likeness}`;
  }
}
