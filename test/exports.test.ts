import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { packagePath } from '../src/framework/config';
import released from './fixtures/exports-0.1.0.json';
import { exportsOf } from './support/exported-names';

const CORE = packagePath('src/framework/core.ts');
const indexes = Object.keys(released);
const load = createRequire(__filename);
let exportsIn: ReturnType<typeof exportsOf>;

beforeAll(() => {
  exportsIn = exportsOf([CORE, ...indexes.map((index) => packagePath(index))]);
});

it.each(indexes)('%s still exports every name that it did in 0.1.0', (index) => {
  const [values, types] = [released[index].values, released[index].types].map(
    (names) => names.match(/\S+/g) ?? [],
  );
  const declared = exportsIn(packagePath(index)).map(({ name }) => name);
  const loaded = load(packagePath(index));
  expect([...values, ...types].filter((name) => !declared.includes(name))).toEqual([]);
  expect(values.filter((name) => loaded[name] === undefined)).toEqual([]);
});

describe('the entry "guildhall"', () => {
  it('has at most 150 names', () => {
    expect(exportsIn(CORE).map(({ name }) => name)).toContain('Feature');
    expect(exportsIn(CORE).length).toBeLessThanOrEqual(150);
  });

  it('explains each name in a doc comment', () => {
    expect(
      exportsIn(CORE)
        .filter(({ comment }) => !comment)
        .map(({ name }) => name),
    ).toEqual([]);
  });
});

it('has no module whose name the package exports something else under', () => {
  const taken = ['bin', 'dist', 'framework', 'schematics', 'testing'];
  expect(readdirSync(packagePath('src/modules')).filter((name) => taken.includes(name))).toEqual([]);
});
