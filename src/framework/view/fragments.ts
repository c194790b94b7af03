import { randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { hasReferences } from '../markup/references';
import type { Panel, Sharing } from './panel';
import { type Head, Rendering } from './rendering';

interface Fragment {
  /** Between each two stands the name of what differs from reader to reader. */
  pieces: (string | Buffer)[];
  head: Head;
}

/** What a template reads with `@`. */
export interface Frame {
  rendering: Rendering;
}

const MAX_CHARACTERS = 3_000_000;
// Unknown to any writer, so no text can ask for a reader's token.
const GAP = randomBytes(12).toString('hex');

const gapFor = (name: string): string => GAP + name + GAP;

/** Keeps the HTML of what `SharedViews` gave. It is found by a serial number, and so is as current as its data. */
export class Fragments {
  private readonly rendered = new LRUCache<string, Fragment>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ pieces }, key) => pieces.reduce((sum, piece) => sum + piece.length, key.length + 500),
  });

  constructor(private readonly render: (panel: Panel, frame: Frame) => string) {}

  htmlOf(panel: Panel, frame: Frame): string {
    if (!panel.shared) return this.render(panel, frame);
    const { pieces, head } = this.fragmentOf(panel, panel.shared, frame.rendering);
    frame.rendering.addToHead(head);
    return pieces.reduce(
      (html: string, piece, index) =>
        html + (index % 2 === 0 ? placed(piece, frame.rendering) : this.fill(String(piece), frame)),
      '',
    );
  }

  /** The panels that the action gave for this place, after the shared part of its view. */
  slot(name: string, frame: Frame): string {
    const { isShared, slots } = frame.rendering.renderContext;
    return isShared
      ? gapFor(name)
      : (slots?.[name] ?? []).reduce((html, panel) => html + this.htmlOf(panel, frame), '');
  }

  private fill(name: string, frame: Frame): string {
    if (name === '_token') return frame.rendering.renderContext.formToken ?? '';
    return name === '_once' ? frame.rendering.once : this.slot(name, frame);
  }

  private fragmentOf(panel: Panel, { serial, standIn }: Sharing, page: Rendering): Fragment {
    const { url, screen, returnPath } = page.renderContext;
    const key = [serial, page.locale.tag, page.timeZone, returnPath, url].join();
    const known = this.rendered.get(key);
    if (known) return known;
    const viewer = { ...standIn, timeZone: page.timeZone, language: page.renderContext.viewer.language };
    const gaps = {
      isShared: true,
      formToken: page.renderContext.formToken && gapFor('_token'),
      once: gapFor('_once'),
    };
    const { data, head } = new Rendering({ viewer, url, screen, returnPath, ...gaps }, page.site);
    const fragment = { pieces: this.render(panel, data).split(GAP).map(encodedIfFinal), head };
    this.rendered.set(key, fragment);
    return fragment;
  }
}

/** Encoding is much of what a long page costs. Links may still be brought up to date, so a piece with one stays text. */
function encodedIfFinal(piece: string): string | Buffer {
  return piece.length > 500 && !hasReferences(piece) ? Buffer.from(piece) : piece;
}

function placed(piece: string | Buffer, { renderContext, encoded }: Rendering): string {
  if (typeof piece === 'string' || renderContext.isShared) return piece.toString();
  return gapFor(String(encoded.push(piece) - 1));
}

/** The page, with the encoded pieces in their places. */
export function bytesOf(html: string, encoded: Buffer[]): Buffer {
  return Buffer.concat(
    html
      .split(GAP)
      .map((piece, index) => (index % 2 === 0 ? Buffer.from(piece) : (encoded[Number(piece)] as Buffer))),
  );
}
