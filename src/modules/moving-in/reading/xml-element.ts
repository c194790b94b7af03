import { escapeMarkup } from '../../../framework/text';

export class XmlElement {
  readonly content: (XmlElement | string)[] = [];

  constructor(
    readonly name: string,
    readonly attributes: Record<string, string | undefined>,
    readonly line: number,
  ) {}

  /** Elements inside a text are HTML that nobody escaped, so they are part of it. */
  get text(): string {
    return this.content.every((part) => typeof part === 'string') ? this.content.join('') : this.html;
  }

  all(name: string): XmlElement[] {
    return this.content.filter((part) => isNamed(part, name));
  }

  child(name: string): XmlElement | undefined {
    return this.content.find((part) => isNamed(part, name));
  }

  /** The text of a child, or none. */
  value(name: string): string {
    return this.child(name)?.text.trim() ?? '';
  }

  private get html(): string {
    const parts = this.content.map((part) => {
      if (typeof part === 'string') return escapeMarkup(part);
      const pairs = Object.entries(part.attributes).map(
        ([key, value = '']) => ` ${key}="${escapeMarkup(value)}"`,
      );
      const end = part.name === 'br' ? '' : `</${part.name}>`;
      return `<${part.name}${pairs.join('')}>${part.html}${end}`;
    });
    return parts.join('');
  }
}

const isNamed = (part: XmlElement | string, name: string): part is XmlElement =>
  typeof part !== 'string' && part.name === name;
