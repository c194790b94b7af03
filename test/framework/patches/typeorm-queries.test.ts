import { DataSource, SelectQueryBuilder } from 'typeorm';
import { fillDemo } from '../../../src/demo/fill-demo';
import { ContentRegistry, GUEST } from '../../../src/framework';
import { ROLES } from '../../../src/framework/access';
import { withoutIdleJoins } from '../../../src/framework/patches/typeorm-idle-joins';
import { manyOfEach } from '../../../src/framework/patches/typeorm-many-of-each';
import { SelectBuilder } from '../../../src/framework/patches/typeorm-select-builder';
import { PostContent } from '../../../src/modules/blog/post.content';
import { PASSWORD, useSite } from '../../support/site';

const site = useSite({ hasStarterContent: true });
const types = () => site.get(ContentRegistry).types;

beforeAll(async () => {
  await fillDemo(site.server.site, { password: PASSWORD, scale: 0 });
  await site.turnEverythingOn();
});

describe('patches/typeorm-select-builder.ts', () => {
  it('writes the SQL that TypeORM would, for every kind of content', () => {
    for (const type of types()) {
      for (const viewer of ROLES.map((role) => ({ ...GUEST, role }))) {
        for (const query of [
          type.listedFor(viewer).limit(3),
          type.whole(type.visibleTo(viewer)).andWhereInIds(7),
        ]) {
          expect(query).toBeInstanceOf(SelectBuilder);
          expect(query.getQuery()).toBe(new SelectQueryBuilder(query).getQuery());
        }
      }
    }
  });

  it.each(['createSelectExpression', 'replacePropertyNamesForTheWholeQuery'])(
    'rests on TypeORM calling `%s`',
    (method) => {
      const query = new SelectQueryBuilder(site.get(PostContent).all());
      const called = jest.spyOn(query, method);
      query.getQuery();
      expect(called).toHaveBeenCalled();
    },
  );

  it('rests on TypeORM making a selection from nothing that its key leaves out', () => {
    const source = [
      'createSelectExpression',
      'createSelectDistinctExpression',
      'buildEscapedEntityColumnSelects',
    ]
      .map((method) => SelectQueryBuilder.prototype[method].toString())
      .join();
    const read = [...source.matchAll(/expressionMap\s*\.(\w+)/g)].map(([, name]) => name);
    // The main alias and the joins are among the aliases.
    expect([...new Set(read)].sort()).toEqual([
      'aliases',
      'joinAttributes',
      'mainAlias',
      'maxExecutionTime',
      'queryEntity',
      'selects',
      'useIndex',
    ]);
  });
});

describe('patches/typeorm-data-source.ts', () => {
  it('starts a query as TypeORM does', () => {
    for (const { target } of site.database.entityMetadatas) {
      const plain = DataSource.prototype.createQueryBuilder.call(site.database, target, 'row');
      expect(site.database.createQueryBuilder(target, 'row').getQuery()).toBe(plain.getQuery());
    }
  });

  it('rests on a join asking `findMetadata`, and finds what TypeORM finds', () => {
    const asked = jest.spyOn(site.database, 'findMetadata');
    site.get(PostContent).all().getQuery();
    expect(asked).toHaveBeenCalledWith('post.author');
    asked.mockRestore();
    for (const name of ['Post', 'posts', 'post.author', 'nothing'])
      expect(site.database.findMetadata(name)).toBe(
        DataSource.prototype.findMetadata.call(site.database, name),
      );
  });
});

describe('patches/typeorm-idle-joins.ts', () => {
  it('counts without a join only where no condition needs it', () => {
    const counting = () => site.get(PostContent).all().select('COUNT(*)');
    expect(counting().getQuery()).toContain('JOIN');
    expect(withoutIdleJoins(counting()).getQuery()).not.toContain('JOIN');
    expect(withoutIdleJoins(counting().where("author.role = 'admin'")).getQuery()).toContain('JOIN');
  });
});

describe('patches/typeorm-many-of-each.ts', () => {
  it('gives the entities that `getMany` gives, for every kind of content at once', async () => {
    const queries = types().map((type) => type.whole(type.visibleTo({ ...GUEST, role: 'admin' })));
    const inOrder = (lists) => lists.map((items) => items.toSorted((a, b) => a.id - b.id));
    const separately = await Promise.all(queries.map((query) => query.getMany()));
    expect(separately.filter((items) => items.length > 0).length).toBeGreaterThan(10);
    expect(inOrder(await manyOfEach(site.database, queries))).toStrictEqual(inOrder(separately));
  });
});
