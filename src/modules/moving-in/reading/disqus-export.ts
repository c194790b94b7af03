import { phrase } from '../../../framework';
import { withLineBreaks } from '../text/line-breaks';
import { lineOf, parseHtml } from '../text/parse-html';
import { type CommentEntry, type Entry, skipped } from './entries';
import type { Reading, Source } from './source';
import { digestOf, timeOf } from './values';
import { readXml, type XmlFormat } from './xml';
import type { XmlElement } from './xml-element';

const DISQUS: XmlFormat = {
  root: 'disqus',
  depth: 1,
  record: 'post',
  prefixes: { dsq: /disqus\.com\/disqus-internals$/, '': /disqus\.com\/?$/ },
  wrongKind: (line) =>
    phrase('Line {line}: this is not a Disqus export, which is XML that starts with <disqus>.', { line }),
};

const idOf = (element?: XmlElement): string => element?.attributes['dsq:id'] ?? '';

/** Reads a Disqus export. Its threads only say which page each comment was on. */
export async function readDisqus(reading: Reading): Promise<Source> {
  const { stage, notes } = reading;
  let threads = 0;
  await readXml(reading, DISQUS, (record) => {
    if (record.name === 'post')
      stage.setAside('post', '', { thread: idOf(record.child('thread')), comment: commentOf(record) });
    if (record.name !== 'thread') return;
    // Disqus's plug-in for WordPress names a thread by the post's number and its lasting address.
    const lasting = /^\d+ (https?:\S+)$/.exec(record.value('id'))?.[1];
    stage.setAside('thread', idOf(record), [record.value('link'), lasting].filter(Boolean));
    threads++;
  });
  for (const { thread, comment } of stage.allAside<{ thread: string; comment: CommentEntry }>('post'))
    stage.add(placed(comment, stage.aside<string[]>('thread', thread)[0]));
  notes.push(phrase('The file has {count} thread.|The file has {count} threads.', { count: threads }));
  return {
    name: 'disqus',
    feeds: {},
    // Its oldest comments are plain lines.
    treeOf: ({ text }) => withLineBreaks(parseHtml(text)),
    uploadsAt: () => [],
  };
}

function placed(comment: CommentEntry, foundAt?: string[]): Entry {
  return foundAt ? { ...comment, foundAt } : skipped(comment, phrase('Its thread is not in the file.'));
}

function commentOf(post: XmlElement): CommentEntry {
  const author = post.child('author');
  const name = lineOf(author?.value('name') ?? '') || (author?.value('username') ?? '');
  const [text, date, parent] = [post.value('message'), timeOf(post.value('createdAt')), post.child('parent')];
  return {
    kind: 'comment',
    id: `comment ${idOf(post) || digestOf(name, date, text)}`,
    line: post.line,
    title: name,
    date,
    text,
    answers: parent && `comment ${idOf(parent)}`,
    guest: { name, email: author?.value('email') ?? '' },
    state: stateOf(post),
  };
}

function stateOf(post: XmlElement): CommentEntry['state'] {
  if (post.value('isDeleted') === 'true') return 'binned';
  if (post.value('isSpam') === 'true') return 'hidden';
  return post.value('isApproved') === 'false' ? 'pending' : 'shown';
}
