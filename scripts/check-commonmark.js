// Compares the Markdown pipeline with the examples of the CommonMark specification, given as its spec.json.
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { load } = require('cheerio');
const { AppModule } = require('../dist/src/app.module');
const { Config, Markup } = require('../dist/src/framework');
const { createLog } = require('../dist/src/framework/config');
const { Site } = require('../dist/src/framework/site');

/** Leaves out what the pipeline adds to every text on purpose, and white space between tags. */
function comparable(html) {
  const $ = load(html, null, false);
  $('*').removeAttr('rel').removeAttr('loading').removeAttr('tabindex');
  $(':header').removeAttr('id');
  $('code span').replaceWith((_, span) => $(span).contents());
  return $.html().replace(/>\s+</g, '><').trim();
}

async function main(file) {
  const examples = JSON.parse(readFileSync(file, 'utf8'));
  const folder = mkdtempSync(join(tmpdir(), 'guildhall-'));
  const site = await Site.open(AppModule, {
    config: new Config({ DATA_DIR: folder }),
    log: createLog('warn', process.stderr),
    isBare: true,
  });
  let same = 0;
  for (const { example, section, markdown, html } of examples) {
    const ours = (await site.get(Markup).render(markdown, { isWrapped: true })).html;
    if (comparable(ours) === comparable(html)) same++;
    else console.log(JSON.stringify({ example, section, markdown, ours }));
  }
  console.log(`${same} of ${examples.length} examples give the specification's HTML.`);
  await site.close();
  rmSync(folder, { recursive: true });
}

main(process.argv[2]);
