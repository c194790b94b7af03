import type { ShownItem } from './news.service';

interface NewTopic {
  title: string;
  body: string;
  /** The forum remembers it, and leads whoever comes next to the same topic. */
  about: string;
}

/** Another site's words, which must not become markup, a mention or a picture. */
const literal = (text: string): string => text.replace(/[\\`*_[\]<>|~@]|&(?=#?\w+;)/g, '\\$&');

/** What a forum topic about the item starts as. The text is Markdown, and one line, as it travels in an address. */
export function topicAbout({ id, title, summary, url, source }: ShownItem): NewTopic {
  const name = literal(source.title);
  const credit = url ? `[${name}](<${url.replaceAll('\\', '%5C')}>)` : name;
  const body = summary ? `“${literal(summary)}” (${credit})` : credit;
  return { title, body, about: `news-item:${id}` };
}
