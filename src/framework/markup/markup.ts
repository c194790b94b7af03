import { Injectable } from '@nestjs/common';
import MarkdownIt from 'markdown-it';
import cjkFriendly from 'markdown-it-cjk-friendly';
import { Extensions, Hook } from '../features/extensions';
import { withAnchors } from './anchors';
import { direction } from './direction';
import { highlight, highlightedCode } from './highlight';
import { Budget, limitedBlocks, parseWithin } from './limits';
import { lineEnds, withLineBreaks, type Wrapping } from './line-breaks';
import { excerptOf } from './plain-text';
import { hasReferences, type Reference, references, referencesIn, refreshers, resolvers } from './references';
import { safeHtml } from './safe-html';
import { spoilers } from './spoilers';
import { tables } from './tables';
import { typedHtml } from './typed-html';

// Bounds the look-ups that one text can cause.
const MAX_NAMES_OF_A_KIND = 200;

const PLUGINS = [
  limitedBlocks,
  typedHtml,
  tables,
  spoilers,
  cjkFriendly,
  direction,
  lineEnds,
  highlightedCode,
];

const finishers = new Hook<object, (html: string) => Promise<string>>();

/** The method is given each text's sanitised HTML, and may add what no writer is allowed to type. */
export const FinishesHtml = (): MethodDecorator => finishers.mark({});

export interface Rendered {
  html: string;
  excerpt: string;
}

/** The one Markdown pipeline: parse, look up references, render, sanitise. */
@Injectable()
export class Markup {
  private readonly markdown = new MarkdownIt({ html: true, linkify: true });

  constructor(private readonly extensions: Extensions) {
    // Without a scheme, a file name such as readme.md would become a link.
    this.markdown.linkify.set({ fuzzyLink: false });
    for (const plugin of PLUGINS) this.markdown.use(plugin);
    references(this.markdown, (kind) =>
      extensions.methodsOf(resolvers).some(({ options }) => options === kind),
    );
  }

  async render(source: string, wrapping: Wrapping = {}): Promise<Rendered> {
    const budget = new Budget(source);
    const tokens = parseWithin(budget, this.markdown, source);
    await highlight(tokens);
    await this.resolve(referencesIn(tokens));
    const unsafe = this.markdown.renderer.render(tokens, this.markdown.options, {});
    budget.requireRoomFor(unsafe);
    const html = withAnchors(withLineBreaks(safeHtml(unsafe), wrapping));
    return { html: await this.finish(html), excerpt: excerptOf(html) };
  }

  private async finish(html: string): Promise<string> {
    let finished = html;
    for (const { call } of this.extensions.methodsOf(finishers)) finished = await call(finished);
    return finished;
  }

  /** HTML is stored, and what its links lead to comes and goes. */
  async refreshLinks(html: string): Promise<string> {
    if (!hasReferences(html)) return html;
    let refreshed = html;
    for (const { call } of this.extensions.methodsOf(refreshers)) refreshed = await call(refreshed);
    return refreshed;
  }

  private async resolve(all: Reference[]): Promise<void> {
    for (const { options: kind, call } of this.extensions.methodsOf(resolvers)) {
      const wanted = all.filter((reference) => reference.kind === kind);
      const distinct = new Map(wanted.map(({ names }) => [names[0], names]));
      const names = [...new Set([...distinct.values()].slice(0, MAX_NAMES_OF_A_KIND).flat())];
      const found = names.length > 0 ? await call(names) : [];
      const targets = new Map(names.map((name, index) => [name, found[index]]));
      for (const reference of wanted) {
        reference.name = reference.names.find((name) => targets.get(name));
        reference.target = targets.get(reference.name ?? '');
      }
    }
  }
}
