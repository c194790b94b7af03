import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

it('has a test in this folder for every patch of a library', () => {
  const tests = readdirSync(__dirname).map((file) => readFileSync(join(__dirname, file), 'utf8'));
  const patches = readdirSync(join(__dirname, '../../../src/framework/patches'));
  expect(patches.filter((patch) => !tests.join().includes(`('patches/${patch}'`))).toEqual([]);
});
