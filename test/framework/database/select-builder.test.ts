import { SelectQueryBuilder } from 'typeorm';
import { ContentRegistry, GUEST } from '../../../src/framework';
import { ROLES } from '../../../src/framework/access';
import { withoutIdleJoins } from '../../../src/framework/cache/query-cache';
import { SelectBuilder } from '../../../src/framework/patches/typeorm-select-builder';
import { PostContent } from '../../../src/modules/blog/post.content';
import { useSite } from '../../support/site';

const site = useSite();

it('writes the SQL that TypeORM would, for every kind of content', async () => {
  await site.turnEverythingOn();
  for (const type of site.get(ContentRegistry).types) {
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

it('counts without a join only where no condition needs it', () => {
  const counting = () => site.get(PostContent).all().select('COUNT(*)');
  expect(withoutIdleJoins(counting()).getQuery()).not.toContain('JOIN');
  expect(withoutIdleJoins(counting().where("author.role = 'admin'")).getQuery()).toContain('JOIN');
});
