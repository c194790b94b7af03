const NAME = /^([a-z][a-z0-9-]{0,39})\s*:\s*([^\s,]{1,100})$/i;

const SOURCES: Record<string, { label: string; urlOf?: (id: string) => string }> = {
  steam: { label: 'Steam', urlOf: (id) => `https://store.steampowered.com/app/${id}/` },
  wikidata: { label: 'Wikidata', urlOf: (id) => `https://www.wikidata.org/wiki/${id}` },
  gog: { label: 'GOG' },
  igdb: { label: 'IGDB' },
  bgg: { label: 'BoardGameGeek' },
  asin: { label: 'ASIN' },
};

export interface OutsideIdView {
  label: string;
  id: string;
  url?: string;
}

/** The stored form of `Steam: 220`, or undefined for text that is no outside id. */
export function outsideIdIn(text: string): string | undefined {
  const [, source, id] = NAME.exec(text) ?? [];
  return source && id ? `${source.toLowerCase()}:${id}` : undefined;
}

export const sourceOf = (name: string): string => name.slice(0, name.indexOf(':'));

export function presentOutsideId(name: string): OutsideIdView {
  const [, source = '', id = ''] = NAME.exec(name) ?? [];
  const known = Object.hasOwn(SOURCES, source) ? SOURCES[source] : undefined;
  return { label: known?.label ?? source, id, url: known?.urlOf?.(encodeURIComponent(id)) };
}
