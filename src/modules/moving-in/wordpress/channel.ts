import { phrase } from '../../../framework';
import { type AuthorEntry, skipped, type TermEntry } from '../reading/entries';
import type { Stage } from '../reading/stage';
import type { XmlElement } from '../reading/xml-element';
import { lineOf } from '../text/parse-html';

const bare = (host: string): string => host.replace(/^www\./, '');

/** What an export says of the site as a whole: its address, its authors and its terms. */
export class Channel {
  title = '';
  version = '';
  /** Of the version, or else of the first thing in the channel. */
  line = 1;
  url?: URL;

  constructor(private readonly stage: Stage) {}

  /** The folder that the site is in, or nothing. */
  get home(): string {
    return this.url?.pathname.replace(/\/$/, '') ?? '';
  }

  take(record: XmlElement): void {
    if (this.line === 1) this.line = record.line;
    const text = record.text.trim();
    switch (record.name) {
      case 'wp:wxr_version':
        [this.version, this.line] = [text, record.line];
        break;
      case 'title':
        this.title = lineOf(text);
        break;
      case 'link':
      case 'wp:base_blog_url':
        if (/^https?:/.test(text)) this.url = URL.parse(text) ?? this.url;
        if (this.url) this.addHost(this.url.host);
        break;
      case 'wp:author':
      case 'wp:wp_author':
        this.declareAuthor(record);
        break;
      case 'wp:category':
        this.declareTerm(record, 'category', [
          'wp:category_nicename',
          'wp:cat_name',
          'wp:category_description',
        ]);
        break;
      case 'wp:tag':
        this.declareTerm(record, 'tag', ['wp:tag_slug', 'wp:tag_name', 'wp:tag_description']);
        break;
      case 'wp:term':
        this.declareOtherTerm(record);
    }
  }

  /** Uploads may be on another host than the site. */
  addHost(host: string): void {
    this.stage.isFirst('host', bare(host));
  }

  hasHost(host: string): boolean {
    return this.stage.aside('host', bare(host)).length > 0;
  }

  /** The id of an author whom an item names. WXR 1.0 declares none, and a partial export not all. */
  authorNamed(login: string, line: number): string | undefined {
    if (!login) return undefined;
    const author = this.authorOf(login, line);
    this.addUnlessDeclared(author);
    return author.id;
  }

  /** Someone who wrote in a forum without an account. Nobody has checked their address, so it is not kept. */
  guestNamed(name: string, email: string, line: number): string {
    const id = `guest ${name} ${email}`.toLowerCase();
    this.addUnlessDeclared({ ...this.authorOf(name, line), id, addresses: [] });
    return id;
  }

  authorNumbered(number: string): string | undefined {
    return this.stage.aside<string>('user', number)[0];
  }

  /** The names of the terms that an item is filed under. */
  termsOf(item: XmlElement, kind: TermEntry['kind']): string[] {
    const domains = kind === 'tag' ? ['tag', 'post_tag'] : ['category'];
    return item
      .all('category')
      .filter(({ attributes }) => domains.includes(attributes.domain ?? 'category'))
      .map(({ text, attributes: { nicename }, line }) => {
        const name = lineOf(text);
        if (nicename) this.addUnlessDeclared(this.termOf(kind, nicename, name, line));
        return name;
      });
  }

  finish(): void {
    for (const entry of this.stage.allAside<AuthorEntry | TermEntry>('undeclared'))
      if (!this.stage.has(entry.id)) this.stage.add(entry);
  }

  private addUnlessDeclared(entry: AuthorEntry | TermEntry): void {
    if (!this.stage.has(entry.id) && this.stage.isFirst('named', entry.id))
      this.stage.setAside('undeclared', entry.id, entry);
  }

  private declareAuthor(record: XmlElement): void {
    const author = this.authorOf(record.value('wp:author_login'), record.line);
    const number = record.value('wp:author_id');
    if (/^[1-9]/.test(number)) {
      this.stage.setAside('user', number, author.id);
      author.addresses?.push(`/?author=${number}`);
    }
    const title = lineOf(record.value('wp:author_display_name')) || author.title;
    this.stage.add({ ...author, title, email: record.value('wp:author_email') });
  }

  private authorOf(login: string, line: number): AuthorEntry {
    const slug = encodeURIComponent(
      login
        .replace(/[\s.]+/g, '-')
        .replaceAll('@', '')
        .toWellFormed(),
    );
    return {
      kind: 'author',
      id: `author ${login.toLowerCase()}`,
      line,
      title: lineOf(login),
      username: login,
      email: '',
      addresses: [`${this.home}/author/${slug}`],
    };
  }

  private declareTerm(record: XmlElement, kind: TermEntry['kind'], fields: string[]): void {
    const [slug = '', name = '', description = ''] = fields.map((field) => lineOf(record.value(field)));
    const term = { ...this.termOf(kind, slug || name, name || slug, record.line), description };
    const number = record.value('wp:term_id');
    if (kind === 'category' && number) term.addresses?.push(`/?cat=${number}`);
    if (kind === 'tag') term.addresses?.push(`/?tag=${slug}`);
    this.stage.add(term);
  }

  private declareOtherTerm(record: XmlElement): void {
    const [taxonomy, title] = [record.value('wp:term_taxonomy'), lineOf(record.value('wp:term_name'))];
    const term = { id: `term ${taxonomy} ${record.value('wp:term_slug')}`, line: record.line, title };
    const why = phrase('Terms of the kind “{taxonomy}” have no place here.', { taxonomy });
    const kind = taxonomy === 'post_tag' ? 'tag' : taxonomy;
    // Newer exports list each category and tag a second time, as a term.
    if (kind !== 'category' && kind !== 'tag') this.stage.add(skipped(term, why, true));
    else this.addUnlessDeclared(this.termOf(kind, record.value('wp:term_slug'), title, record.line));
  }

  private termOf(kind: TermEntry['kind'], slug: string, title: string, line: number): TermEntry {
    const addresses = [`${this.home}/${kind}/${slug}`];
    return { kind, id: `${kind} ${slug}`, line, title, description: '', addresses };
  }
}
