import { type HttpClient, HttpClientError, phrase } from '../../../src/framework';
import { Fetched } from '../../../src/framework/http-client';
import { rssOf } from '../../support/news';

function bodyAt({ hostname }: URL, sent = '') {
  if (/^(news|zq)\.example$/.test(hostname)) return rssOf([{ title: 'News', guid: 'news' }]);
  if (hostname === 'id.twitch.tv') return JSON.stringify({ access_token: 'sample', expires_in: 3600 });
  const id = Number(/where id = \((\d+)/.exec(sent)?.[1]);
  if (hostname === 'api.igdb.com') return JSON.stringify(id ? [{ id, name: `Listed ${id}` }] : []);
  throw new HttpClientError(phrase('Nobody is there.'));
}

/** Stands in for `Outside.fetch`, so that no address is ever looked up or contacted. */
export const pretendToFetch: HttpClient['fetch'] = async (address, call) => {
  const url = URL.parse(address) ?? new URL('https://nowhere.invalid');
  return new Fetched(address, 200, new Headers(), Buffer.from(bodyAt(url, call?.body)), false);
};
