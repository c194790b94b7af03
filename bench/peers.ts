import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { found } from '../src/framework';
import { Dice } from '../src/framework/art';
import { cookieHeader, expectPage, getOnce } from './connection';
import type { Load } from './load';

export type Page = 'HOME_URL' | 'POST_URL' | 'FEED_URL';

/** Another product on this machine, described by a file of NAME=value lines. */
export class Peer {
  private readonly values: Partial<Record<Page | 'SEARCH_URL' | 'LOGIN_COOKIE', string>>;

  constructor(file: string) {
    this.values = parseEnv(readFileSync(file, 'utf8'));
  }

  get signedIn(): string {
    return cookieHeader(this.values.LOGIN_COOKIE);
  }

  load(page: Page, headers = '', ...marks: string[]): Load {
    const { origin, pathname } = new URL(found(this.values[page]));
    return {
      origin,
      step: async (connection) =>
        expectPage(await connection.get(pathname, headers), origin + pathname, 'Post 1000', ...marks),
    };
  }

  searching(): Promise<Load> {
    const { origin, pathname, searchParams } = new URL(found(this.values.SEARCH_URL));
    return searchLoad(
      origin,
      `${pathname}?${[...searchParams.keys()].join()}=`,
      found(this.values.POST_URL),
      'Post ',
    );
  }
}

/** Three of the words that a site's own posts are made of, so that nearly every post matches and no query comes twice. */
export async function searchLoad(
  origin: string,
  start: string,
  postUrl: string,
  mark: string,
): Promise<Load> {
  const paragraphs = (await getOnce(postUrl)).body.toString().match(/(?<=<p>)[^<]{200,}/g) ?? [];
  const words = [...new Set(paragraphs.join(' ').match(/(?<= )[a-z]{5,}(?= )/g))];
  const [dice, asked] = [new Dice('search'), new Set<string>()];
  function next(): string {
    const query = Array.from({ length: asked.size < words.length ** 3 / 2 ? 3 : 4 }, () =>
      dice.pick(words),
    ).join('+');
    return asked.size < asked.add(query).size ? query : next();
  }
  return {
    origin,
    step: async (connection) =>
      expectPage(await connection.get(start + next()), `A search at ${origin}`, mark),
  };
}
