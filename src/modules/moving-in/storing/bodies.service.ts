import { Injectable } from '@nestjs/common';
import { type Phrase, phrase, Refusal, Settings } from '../../../framework';
import { oneLine, openingOf } from '../../../framework/text';
import { NOWHERE, plainAddress } from '../addresses/address';
import { type Copy, Uploads, type Use } from '../files/uploads.service';
import type { EntryOf } from '../reading/entries';
import { type Pointer, pointersIn } from '../text/addresses';
import { withAnchorElements } from '../text/anchors';
import { elementsIn, textOf } from '../text/html-tree';
import { markdownOf } from '../text/markdown';
import { withSpoilers } from '../text/spoilers';
import type { Move } from './move';

export type WrittenEntry = EntryOf<'post' | 'page' | 'topic' | 'reply' | 'comment'>;

export interface Body {
  markdown: string;
  /** Its first words stand in where the entry has none. */
  title: string;
  coverId?: number;
}

const OPENING_LENGTH = 60;
// More than Markdown would take, so the time of converting them is saved.
const MAX_ELEMENTS = 40_000;

/** Turns an entry's text into Markdown whose pictures and links work on this site. */
@Injectable()
export class Bodies {
  constructor(
    private readonly settings: Settings,
    private readonly uploads: Uploads,
  ) {}

  /** `ownerId` is the member whose images the text's pictures become. */
  async of(move: Move, entry: WrittenEntry, ownerId: number | undefined, problems: Phrase[]): Promise<Body> {
    const tree = withSpoilers(move.source.treeOf(entry, problems));
    const elements = elementsIn(tree);
    if (elements.length > MAX_ELEMENTS)
      throw new Refusal(phrase('Its text is over the limit of {max} elements.', { max: MAX_ELEMENTS }));
    const isArticle = 'slug' in entry;
    const use: Use = {
      owner: entry.author ? { key: entry.author, id: ownerId } : undefined,
      takesAnyFile: isArticle,
      isPublic: isArticle && entry.isPublic && (entry.date ?? 0) <= Date.now(),
      problems,
    };
    const cover = isArticle ? this.coverOf(move, entry.cover) : undefined;
    const copy = cover && entry.kind === 'post' ? await this.copy(move, cover, use) : undefined;
    // A picture that cannot be the cover opens the text.
    if (cover && copy?.imageId === undefined && !entry.text.includes(cover))
      tree.unshift({
        name: 'p',
        attributes: {},
        children: [{ name: 'img', attributes: { src: cover }, children: [] }],
      });
    if (elements.some(({ attributes }) => attributes.src?.startsWith('data:')))
      problems.push(phrase('A picture that was stored inside the text itself is left out.'));
    for (const pointer of pointersIn(tree))
      pointer.element.attributes[pointer.attribute] =
        placeWithin(move, entry, pointer.address) ?? (await this.addressFor(move, pointer, use));
    return {
      markdown: markdownOf(withAnchorElements(tree)),
      title:
        entry.title || openingOf(oneLine(textOf(tree)), OPENING_LENGTH) || this.settings.locale.t('Untitled'),
      coverId: copy?.imageId,
    };
  }

  private coverOf({ stage }: Move, cover?: string): string | undefined {
    return cover?.startsWith('item ') ? stage.find(cover, 'attachment')?.url : cover;
  }

  private async copy(move: Move, address: string, use: Use): Promise<Copy | undefined> {
    const url = URL.parse(address, move.source.url?.href ?? NOWHERE);
    return url ? this.uploads.copy(move, url, use) : undefined;
  }

  private async addressFor(move: Move, { attribute, address }: Pointer, use: Use): Promise<string> {
    const site = move.source.url;
    const copy = await this.copy(move, address, use);
    const url = URL.parse(address, site?.href);
    if (copy || !url || address.startsWith('#')) return copy?.path ?? address;
    // A page here may show no picture over plain HTTP.
    if (attribute === 'src') return url.href.replace(/^http:/, 'https:');
    const isOwn = url.host.replace(/^www\./, '') === site?.host.replace(/^www\./, '');
    // Without its host it leads on from here, whether or not this site takes over the old domain.
    return isOwn && move.stage.hasAddress(url.href)
      ? url.pathname.replace(/^\/+/, '/') + url.search + url.hash
      : address;
  }
}

/** For a link to a place in the same text that spells out the text's whole address, as plug-ins for footnotes do. */
function placeWithin(
  { source }: Move,
  { addresses = [] }: WrittenEntry,
  address: string,
): string | undefined {
  const url = address.includes('#') ? URL.parse(address, source.url?.href ?? NOWHERE) : null;
  if (!url?.hash || ![source.url?.host, new URL(NOWHERE).host].includes(url.host)) return undefined;
  return addresses.some((own) => plainAddress(own) === plainAddress(url.href)) ? url.hash : undefined;
}
