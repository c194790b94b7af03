// Brings the catalogues in locales/ into step with the source, and lists what is left to translate.
const { existsSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { program } = require('commander');
const { faultsIn } = require('./locales/faults');
const { wordingsIn } = require('./locales/wordings');

const MAX_LINES = 30;

const { check, root } = program
  .name('npm run locales --')
  .description('Add an empty translation for each new wording, and remove the unused ones.')
  .argument('[languages...]', 'such as fr or pt-BR; a new one gets a file. All, if none is named')
  .option('--check', 'change nothing, and fail on a missing, unused or broken translation')
  .option('--root <folder>', 'the checkout, or an add-on', join(__dirname, '..'))
  .parse()
  .opts();

function isLanguage(tag) {
  try {
    return tag !== 'en' && Intl.PluralRules.supportedLocalesOf(tag)[0] === tag;
  } catch {
    return false;
  }
}

function catalogueIn(file) {
  try {
    return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) : {};
  } catch (error) {
    return program.error(`${file} is not valid JSON: ${error.message}`);
  }
}

const present = readdirSync(join(root, 'locales')).filter((file) => file.endsWith('.json'));
const languages = program.args.length > 0 ? program.args : present.map((file) => basename(file, '.json'));
const wordings = wordingsIn(root);
// An add-on translates only what Guildhall does not.
if (!existsSync(join(root, 'src/framework')))
  for (const wording in require('../locales/de.json')) wordings.delete(wording);

for (const language of languages) {
  if (!isLanguage(language))
    program.error(`${language} is not a language to translate into, as fr or pt-BR is.`);
  const file = join(root, 'locales', `${language}.json`);
  let catalogue = catalogueIn(file);
  if (!check) {
    // In the order of the source, so that the texts of one page stand together.
    catalogue = Object.fromEntries(
      [...wordings.keys()].map((wording) => [wording, catalogue[wording] ?? '']),
    );
    writeFileSync(file, `${JSON.stringify(catalogue, null, 2)}\n`);
  }
  const faults = faultsIn(catalogue, wordings, language);
  console.log(`locales/${language}.json: ${wordings.size} wordings, ${faults.length} to mend`);
  for (const fault of faults.slice(0, MAX_LINES)) console.log(`  ${fault}`);
  if (check && faults.length > 0) process.exitCode = 1;
}
