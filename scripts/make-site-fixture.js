// Writes the demo to test/fixtures/sites/VERSION.tar.gz, which every later version must open. Run it after a build.
const { mkdtempSync, rmSync, statSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const sharp = require('sharp');
const { AppModule } = require('../dist/src/app.module');
const { fillDemo } = require('../dist/src/demo/fill-demo');
const { Config, Database, Storage } = require('../dist/src/framework');
const { writeArchive } = require('../dist/src/framework/archive');
const { createLog } = require('../dist/src/framework/config');
const { Site } = require('../dist/src/framework/site');
const { version } = require('../package.json');

const PASSWORD = 'seven silver lanterns';
const MAX_KILOBYTES = 300;
const target = join(__dirname, `../test/fixtures/sites/${version}.tar.gz`);

/** Pictures would be most of the file. Each stays a picture, and still differs from the others. */
async function shrinkPictures(storage) {
  const keys = [];
  for await (const key of storage.keys()) if (key.endsWith('.webp')) keys.push(key);
  for (const [index, key] of keys.entries()) {
    const create = { width: index + 1, height: 1, channels: 3, background: 'teal' };
    await storage.put(key, await sharp({ create }).webp().toBuffer());
  }
}

async function main(folder) {
  const config = new Config({ DATA_DIR: folder });
  const site = await Site.open(AppModule, { config, log: createLog('warn', process.stderr) });
  try {
    await fillDemo(site, { password: PASSWORD, scale: 0 });
    const [database, storage] = [site.get(Database), site.get(Storage)];
    await shrinkPictures(storage);
    const { rows, uploads } = await writeArchive(target, { config, database, storage });
    const kilobytes = Math.ceil(statSync(target).size / 1000);
    console.log(`${target}: ${rows} rows, ${uploads} uploads, ${kilobytes} KB`);
    if (kilobytes > MAX_KILOBYTES) throw new Error(`That is over ${MAX_KILOBYTES} KB.`);
  } finally {
    await site.close();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'guildhall-fixture-'));
main(folder)
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(() => rmSync(folder, { recursive: true }));
