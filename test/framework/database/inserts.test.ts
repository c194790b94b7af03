import { insertMissing, Term } from '../../../src/framework';
import { insertAll } from '../../../src/framework/database';
import { TermLink } from '../../../src/framework/terms/term-link.entity';
import { useSite } from '../../support/site';

const site = useSite();
const terms = () => site.database.getRepository(Term);
const term = (name, id?) => ({ id, kind: 'tag', name, nameKey: name, slug: name, description: '' });

it('gives each new row its own id, beside rows that bring one and where ids go up in steps', async () => {
  const rows = [term('a'), term('b', 500), term('c'), term('d')];
  const setStep = (step) =>
    site.database.isSqlite || site.database.query(`SET auto_increment_increment = ${step}`);
  await site.database.atomically(async () => {
    await setStep(3);
    await insertAll(terms(), rows).finally(() => setStep(1));
  });
  for (const { id, name } of rows) expect((await terms().findOneBy({ id }))?.name).toBe(name);
});

it('passes over a row that is there already, and over no other fault', async () => {
  await insertMissing(terms(), [term('twice'), term('twice')]);
  expect(await terms().countBy({ name: 'twice' })).toBe(1);
  await expect(insertMissing(terms(), [{ ...term('empty'), slug: null }])).rejects.toThrow(/null/i);
  const orphan = { itemType: 'post', itemId: 1, termId: 9999 };
  await expect(insertMissing(site.database.getRepository(TermLink), [orphan])).rejects.toThrow(
    /foreign key/i,
  );
});
