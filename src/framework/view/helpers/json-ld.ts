import { createFrame, SafeString } from 'handlebars';
import { Parser } from 'htmlparser2';
import type { Config } from '../../config/config';
import { plainText } from '../../markup/plain-text';
import type { HelperCall, Helpers } from '../rendering';

type Thing = Record<string, unknown>;

interface Given extends Thing {
  /** The enclosing thing's property that this one is. */
  as?: string;
  /** The enclosing thing's list that this one joins. */
  among?: string;
  /** Rendered HTML, which becomes `text` and `image`. */
  html?: string;
}

const ADDRESSES = ['url', 'image', 'mainEntityOfPage'];

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || value === '' || (Array.isArray(value) && value.length === 0);

/** Without `<`, no text can end the script or open a comment in it. */
const scriptOf = (thing: Thing): SafeString =>
  new SafeString(
    `<script type="application/ld+json">${JSON.stringify(thing).replaceAll('<', '\\u003c')}</script>`,
  );

/** Those in a spoiler, or folded away, are left out. */
function picturesIn(html: string): string[] {
  const addresses: string[] = [];
  let hiddenDepth = 0;
  new Parser({
    onopentag(name, { class: classes, src }) {
      if (hiddenDepth || name === 'details' || classes?.split(' ').includes('spoiler')) hiddenDepth++;
      else if (name === 'img' && src && /^(\/[^/\\]|https?:)/.test(src)) addresses.push(src);
    },
    onclosetag() {
      if (hiddenDepth) hiddenDepth--;
    },
  }).end(html);
  return addresses;
}

export function jsonLdHelpers(config: Config): Helpers {
  const absolute = (address: unknown): unknown =>
    typeof address === 'string' && /^\/(?![/\\])/.test(address) ? config.absolute(address) : address;

  const contentOf = (html: string): Thing => ({
    // What a writer folded away may be a spoiler too.
    text: plainText(html, ['details']),
    image: html.includes('<img') ? picturesIn(html).map(absolute) : undefined,
  });

  const thingOf = (type: string, properties: Thing): Thing => {
    const thing: Thing = { '@type': type };
    for (const [name, value] of Object.entries(properties)) {
      if (!isBlank(value)) thing[name] = ADDRESSES.includes(name) ? absolute(value) : value;
    }
    return thing;
  };

  return {
    /** A schema.org thing. The calls in its block describe its parts. */
    jsonLd(call: HelperCall<Given>, type: string) {
      const { data, context } = call;
      // Search engines read as guests. So members' pages stay short, and nothing private is ever described.
      if (data.rendering.renderContext.viewer.id) return '';
      const { as, among, html, ...properties } = call.hash;
      const thing = thingOf(type, { ...(html && contentOf(html)), ...properties });
      const block = call.fn as HelperCall['fn'] | undefined;
      block?.(context, { data: Object.assign(createFrame(data) as object, { thing }) });

      const whole = data.thing as Thing | undefined;
      if (!whole) return scriptOf({ '@context': 'https://schema.org', '@id': thing.url, ...thing });
      if (as) whole[as] = thing;
      else if (among) ((whole[among] ??= []) as Thing[]).push(thing);
      else throw new Error(`The ${type} inside another jsonLd needs as= or among=`);
      return '';
    },
  };
}
