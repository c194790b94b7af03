import RssParser from 'rss-parser';
import { SaxesParser } from 'saxes';
import type { Visitor } from './visitor';

export const FEED_FORMATS = ['atom', 'rss', 'json'];

/** The text of each element of this name. It throws unless the XML is well-formed. */
export function textsInXml(xml: string, name = '') {
  const parser = new SaxesParser({ xmlns: true });
  const texts: string[] = [];
  let text = '';
  parser.on('opentag', () => (text = ''));
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => tag.name === name && texts.push(text.trim()));
  parser.write(xml).close();
  return texts;
}

/** A feed as parsers read it that had no part in writing it. */
export async function readFeed(visitor: Visitor, path: string) {
  const answer = await visitor.get(path);
  if (answer.status !== 200) throw new Error(`${path} gave ${answer.status}`);
  if (path.endsWith('.json')) {
    const { title, home_page_url, items } = answer.json;
    const entries = items.map((item) => ({
      id: item.id,
      title: item.title,
      url: item.url,
      summary: item.summary,
      html: item.content_html,
      author: item.authors?.[0].name,
      date: item.date_published,
    }));
    return { title, url: home_page_url, entries };
  }
  textsInXml(answer.body);
  const { title, link, items } = await new RssParser().parseString(answer.body);
  const isAtom = path.endsWith('.atom');
  const entries = items.map((item) => ({
    id: isAtom ? item.id : item.guid,
    title: item.title.trim(),
    url: item.link.trim(),
    summary: (isAtom ? item.summary : item.content)?.trim(),
    html: (isAtom ? item.content : item['content:encoded'])?.trim(),
    author: (isAtom ? item.author : item.creator)?.trim(),
    date: item.isoDate,
  }));
  return { title: title.trim(), url: link, entries };
}

export async function feedTitles(visitor: Visitor, path: string) {
  return (await readFeed(visitor, path)).entries.map(({ title }) => title);
}
