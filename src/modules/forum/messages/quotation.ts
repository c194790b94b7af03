import { Parser } from 'htmlparser2';
import { idIn } from '../../../framework/http';
import type { Locale } from '../../../framework/i18n';
import type { Message } from '../entities/message.entity';
import { messagePath } from '../forum.paths';

const FENCE = /^ {0,3}(```|~~~)/;
const QUOTED = /^ {0,3}>/;
const MESSAGE_PATH = /^\/forum\/messages\/(\d+)$/;
const MAX_QUOTED = 25;

/** Markdown that quotes a message, without what that quoted in its turn. It is made from the source, so spoilers stay hidden. */
export function quotationOf(message: Message, locale: Locale): string {
  const name = (message.author?.displayName ?? locale.t('Former member')).replace(/[!-/:-@[-`{-~]/g, '\\$&');
  const credit = locale.t('{name} wrote:', { name: `[${name}](${messagePath(message)})` });
  const lines = [credit, '', ...(ownWordsOf(message.body) || message.body).split('\n')];
  return `${lines.map((line) => `> ${line}`.trimEnd()).join('\n')}\n\n`;
}

/** The messages that rendered HTML credits in its quotations, without those that they quote in their turn. */
export function quotedIdsIn(html: string): number[] {
  const ids = new Set<number>();
  let depth = 0;
  new Parser({
    onopentag(name, { href = '' }) {
      if (name === 'blockquote') depth++;
      const id = name === 'a' && depth === 1 && idIn(MESSAGE_PATH.exec(href)?.[1]);
      if (id) ids.add(id);
    },
    onclosetag(name) {
      if (name === 'blockquote') depth--;
    },
  }).end(html);
  return [...ids].slice(0, MAX_QUOTED);
}

function ownWordsOf(body: string): string {
  let isCode = false;
  const lines = body.split('\n').filter((line) => {
    if (FENCE.test(line)) isCode = !isCode;
    return isCode || !QUOTED.test(line);
  });
  return lines.join('\n').replace(/^\n+/, '').trimEnd();
}
