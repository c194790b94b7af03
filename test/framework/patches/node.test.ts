import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DataSource } from 'typeorm';
import { Feature } from '../../../src/framework';
import { shareLibrariesWith } from '../../../src/framework/patches/node-shared-libraries';

describe('patches/node-shared-libraries.ts', () => {
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function packageWithOwnCopies(name: string) {
    mkdirSync(join(folder, name, 'node_modules'), { recursive: true });
    for (const library of ['typeorm', 'guildhall', 'handlebars'])
      writeFileSync(join(folder, name, 'node_modules', `${library}.js`), 'exports.isOwnCopy = true;');
    writeFileSync(join(folder, name, 'index.js'), 'module.exports = (name) => require(name);');
    return createRequire(__filename)(join(folder, name));
  }

  it('rests on every `require` asking `Module._resolveFilename`, with the file that asks', () => {
    const [inAddOn, inOther] = [packageWithOwnCopies('notes'), packageWithOwnCopies('notes-too')];
    shareLibrariesWith(join(folder, 'notes'));
    expect(inAddOn('typeorm').DataSource).toBe(DataSource);
    expect(inAddOn('guildhall').Feature).toBe(Feature);
    expect([inAddOn('handlebars').isOwnCopy, inOther('typeorm').isOwnCopy]).toEqual([true, true]);
  });
});
