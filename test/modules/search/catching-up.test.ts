import { ContentChanged, Events } from '../../../src/framework';
import { insertAll } from '../../../src/framework/database';
import { PostContent } from '../../../src/modules/blog';
import { Reindexing } from '../../../src/modules/search';
import { Engine } from '../../../src/modules/search/engines/engine';
import { SearchEntry } from '../../../src/modules/search/entities/search-entry.entity';
import { uploadImage, statusesOf } from '../../support/images';
import { writePost } from '../../support/posts';
import { resultsFor, searchAt } from '../../support/search';
import { useSite } from '../../support/site';

const site = useSite();
const posts = () => site.get(PostContent).items;
const found = (q) => resultsFor(site.guest, q);

describe('a change to very many items', () => {
  let ids;

  beforeAll(async () => {
    const fields = { status: 'published', publishedAt: new Date(), body: '', html: '', excerpt: '' } as const;
    const many = Array.from({ length: 450 }, () => posts().create({ title: 'Lemming', ...fields }));
    await insertAll(posts(), many);
    await site.get(Reindexing).catchUp();
    ids = many.map(({ id }) => id);
  });

  /** Gives the statements of the transaction. `meanwhile` runs before any job can. */
  async function changeAll(changes, meanwhile = async () => {}) {
    let statements;
    await site.settle();
    await site.database.atomically(async () => {
      await posts().update(ids, changes);
      const spy = jest.spyOn(site.database.logger, 'logQuery');
      await site.get(Events).announce(new ContentChanged('post', ids));
      statements = spy.mock.calls.map(([sql]) => sql);
      spy.mockRestore();
      await site.database.query('UPDATE jobs SET runAt = ?', ['2999-01-01 00:00:00']);
    });
    await meanwhile();
    await site.database.query('UPDATE jobs SET runAt = ?', ['2000-01-01 00:00:00']);
    await site.settle();
    return statements;
  }

  it('reads no text in its transaction, and is indexed afterwards, 100 items at a time', async () => {
    const store = jest.spyOn(site.get(Engine), 'store');
    const statements = await changeAll({ title: 'Vole' });
    expect(statements.filter((sql) => /search_|image_uses|html/.test(sql))).toEqual([]);
    expect(store.mock.calls.map(([rows]) => rows.length)).toEqual([100, 100, 100, 100, 50]);
    store.mockRestore();
    expect(await found('lemming')).toEqual([]);
    expect((await site.guest.visit(searchAt('vole', { page: 45 }))).text('h1 + p')).toBe('450 results');
  });

  it('takes hidden items, and their images, out of sight at once', async () => {
    const author = await site.signIn('author');
    const { path, markdown } = await uploadImage(author);
    ids.push((await writePost(author, { title: 'Shrew', body: markdown })).id);
    const seen = async () => [await found('shrew'), await statusesOf(path, site.guest)];
    await changeAll({ standing: 'hidden' }, async () => expect(await seen()).toEqual([[], [404]]));
    await changeAll({ standing: 'shown' }, async () => expect(await seen()).toEqual([['Shrew'], [200]]));
    await changeAll({ html: '' });
    expect(await seen()).toEqual([['Shrew'], [404]]);
  });
});

it('renews the entries of an earlier release by itself, and only those', async () => {
  const { id: itemId } = await writePost(await site.signIn('author'), { title: 'R-Type' });
  const entries = site.database.getRepository(SearchEntry);
  const { id } = await entries.findOneByOrFail({ itemType: 'post', itemId });
  await site.get(Engine).store([[id, ' t0r t0type x00 w0r w0type ']]);
  await entries.update(id, { edition: null });
  expect([await found('r-type'), await found('rtype')]).toEqual([['R-Type'], []]);

  await site.server.stop();
  await site.start(site.scratch);
  expect(await found('rtype')).toEqual(['R-Type']);
  const again = await site.queriesOf(() => site.get(Reindexing).catchUp());
  expect(again.filter((sql) => sql.includes('search_tokens'))).toEqual([]);
});
