import type MarkdownIt from 'markdown-it';
import { Hook } from '../features/extensions';
import { mentionAt } from './mentions';

/** Where a `[[kind:Name]]` leads. */
export interface ReferenceTarget {
  id?: number;
  path: string;
  label: string;
}

export const resolvers = new Hook<string, (names: string[]) => Promise<(ReferenceTarget | undefined)[]>>();

/**
 * The method gives a target, or undefined, for each name in a text. The kind `@` is for `@name`, and
 * a kind such as `game` for `[[game:Name]]`, and the empty kind for any other `[[Name]]`. All readers get
 * the same link, so only public items qualify.
 */
export const Resolves = (kind: string): MethodDecorator => resolvers.mark(kind);

export const refreshers = new Hook<true, (html: string) => Promise<string>>();

/** The method is given each page as it is sent, to bring the links in its stored texts up to date. */
export const RefreshesLinks = (): MethodDecorator => refreshers.mark(true);

export const hasReferences = (html: string): boolean => html.includes('<a class="reference"');

export interface Reference {
  kind: string;
  /** What it may name, the likeliest first. */
  names: string[];
  label?: string;
  target?: ReferenceTarget;
  /** The one of `names` that has the target. */
  name?: string;
}

const BRACKETED = /\[\[((?:\\.|[^\\[\]|\n]){1,250})(?:\|([^[\]\n]{1,250}))?\]\]/uy;
const ESCAPED = /\\([\\[\]|])/g;

/** Finds references, for `Markup` to look up all at once. One that names nothing shows as typed. */
export function references(markdown: MarkdownIt.MarkdownIt, isKnownKind: (kind: string) => boolean): void {
  markdown.inline.ruler.before('link', 'reference_to_item', (state, silent) => {
    // While `silent`, the parser is measuring a link's text, which holds no second link.
    if (silent || state.linkLevel > 0) return false;
    const [typed, reference] = referenceAt(state.src, state.pos, isKnownKind) ?? [];
    if (!typed || !reference || state.pos + typed.length > state.posMax || !isKnownKind(reference.kind))
      return false;
    Object.assign(state.push('item_reference', '', 0), { content: typed, meta: { reference } });
    state.pos += typed.length;
    return true;
  });

  markdown.renderer.rules.item_reference = (tokens, index) => {
    const { escapeHtml } = markdown.utils;
    const [reference] = referencesIn(tokens.slice(index, index + 1));
    const typed = tokens[index]?.content ?? '';
    if (!reference?.target) return escapeHtml(typed);
    const { kind, name = '', label, target } = reference;
    const [type, rest] = kind === '@' ? ['mention', typed.slice(name.length + 1)] : ['reference', ''];
    return `<a class="${type}" href="${escapeHtml(target.path)}">${escapeHtml(label ?? target.label)}</a>${escapeHtml(rest)}`;
  };
}

export function referencesIn(tokens: MarkdownIt.Token[]): Reference[] {
  return tokens.flatMap((token) =>
    token.type === 'item_reference'
      ? (token.meta as { reference: Reference }).reference
      : referencesIn(token.children ?? []),
  );
}

function referenceAt(
  text: string,
  position: number,
  isKnownKind: (kind: string) => boolean,
): [typed: string, Reference] | undefined {
  const names = mentionAt(text, position);
  if (names[0]) return [`@${names[0]}`, { kind: '@', names }];
  BRACKETED.lastIndex = position;
  const [typed, whole = '', label] = BRACKETED.exec(text) ?? [];
  if (!typed) return undefined;
  const prefix = /^[a-z]+(?=:)/.exec(whole)?.[0] ?? '';
  const kind = isKnownKind(prefix) ? prefix : '';
  // `[[1]](address)` is an ordinary link, with brackets in its text.
  if (!kind && text[position + typed.length] === '(') return undefined;
  const name = (kind ? whole.slice(kind.length + 1) : whole).replace(ESCAPED, '$1').trim();
  return [typed, { kind, names: [name], label: label?.trim() || undefined }];
}
