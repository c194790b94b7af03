import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ago, DAY } from '../../../src/framework';
import { writePrivately } from '../../../src/framework/archive/files';
import { Leftovers } from '../../../src/framework/storage/leftovers';
import { useSite } from '../../support/site';

const site = useSite();

/** A process in the middle of writing a backup, from the last build. */
async function startWriting(folder) {
  const code = `
    const endless = new (require('node:stream').Readable)({ read: () => console.log('writing') });
    setTimeout(() => undefined, 60_000);
    require(process.argv[1]).writePrivately(process.argv[2], endless);`;
  const files = join(__dirname, '../../../dist/src/framework/archive/files.js');
  const child = spawn(process.execPath, ['-e', code, files, join(folder, 'first.tar.gz')]);
  await once(child.stdout, 'data');
  return (signal) => (child.kill(signal), once(child, 'close'));
}

it('leaves nothing of a backup that is interrupted', async () => {
  const folder = join(site.scratch.folder, 'interrupted');
  const end = await startWriting(folder);
  expect(await end('SIGINT')).toEqual([null, 'SIGINT']);
  expect(readdirSync(folder)).toEqual([]);
});

it('deletes what a killed backup left when the next one starts, and spares one that is running', async () => {
  const folder = join(site.scratch.folder, 'killed');
  const end = await startWriting(folder);
  await writePrivately(join(folder, 'second.tar.gz'), 'whole');
  expect(readdirSync(folder).sort()).toEqual([expect.stringMatching(/\.part$/), 'second.tar.gz']);
  await end('SIGKILL');
  await writePrivately(join(folder, 'second.tar.gz'), 'whole');
  expect(readdirSync(folder)).toEqual(['second.tar.gz']);
});

it('sweeps old drafts and temporary files from the data folder, and nothing else', async () => {
  const files = [`backups/a.tar.gz.${crypto.randomUUID()}.part`, 'tmp/upload', 'backups/notes.part'];
  for (const path of files.map((file) => site.server.config.dataPath(file))) {
    mkdirSync(join(path, '..'), { recursive: true });
    writeFileSync(path, '');
    utimesSync(path, ago(2 * DAY), ago(2 * DAY));
  }
  await site.get(Leftovers).sweep();
  expect(['backups', 'tmp'].flatMap((folder) => readdirSync(site.server.config.dataPath(folder)))).toEqual([
    'notes.part',
  ]);
});
