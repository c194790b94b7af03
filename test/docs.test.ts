import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scripts } from '../package.json';
import { AppModule } from '../src/app.module';
import { addDemoCommand } from '../src/demo/demo.command';
import { packagePath } from '../src/framework/config';
import { createProgram } from '../src/framework/console';
import { addNewModuleCommand } from '../src/generator/new-module.command';

const read = (file) => readFileSync(packagePath(file), 'utf8');
const DOCS = readdirSync(packagePath('docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const PAGES = ['README.md', 'CONTRIBUTING.md', 'CREDITS.md', ...DOCS];
const CODE = /```[^]*?```|`[^`\n]+`/g;

const proseOf = (page) => read(page).replace(CODE, '');
const codeOf = (page) => read(page).match(CODE)?.join('\n') ?? '';
const allOf = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

/** What the pages mention and `exists` does not know. */
function unknown(mentionsIn: (page) => string[], exists: (mention, page) => boolean) {
  const mentions = PAGES.flatMap((page) => mentionsIn(page).map((mention) => ({ page, mention })));
  expect(mentions.length).toBeGreaterThan(0);
  return mentions.filter(({ page, mention }) => !exists(mention, page));
}

const anchorsOf = (page) =>
  allOf(read(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it('links only to files and headings that exist', () => {
  const broken = unknown(
    (page) => allOf(proseOf(page), /\]\((?!https?:)([^)]+)\)/g),
    (link, page) => {
      const [path, anchor] = link.split('#');
      const file = path ? join(dirname(page), path) : page;
      return existsSync(packagePath(file)) && (!anchor || anchorsOf(file).includes(anchor));
    },
  );
  expect(broken).toEqual([]);
});

it('has every page in the README', () => {
  expect(DOCS.filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

it('names only npm scripts and script files that exist', () => {
  const named = (pattern) => (page) => allOf(codeOf(page), pattern);
  expect(unknown(named(/npm run ([\w:]+)/g), (name) => name in scripts)).toEqual([]);
  expect(unknown(named(/node (\w+\/\S+\.js)/g), (file) => existsSync(packagePath(file)))).toEqual([]);
});

describe('the guildhall command', () => {
  const program = createProgram(AppModule);
  addDemoCommand(program);
  addNewModuleCommand(program);
  const below = (command, word) => command?.commands.find((each) => each.name() === word);

  it('has each subcommand and option that is shown', () => {
    const wrong = unknown(
      (page) => allOf(codeOf(page), /(?:^|`|npx |-v |bin\/)guildhall(?:\.js)? ([a-z][^`\n#]*)/gm),
      (line) => {
        const [first, second, ...rest] = line.trim().split(/[\s[\]]+/);
        const parent = below(program, first);
        const command =
          parent?.commands.length && /^[a-z]/.test(second ?? '') ? below(parent, second) : parent;
        const flags = [second ?? '', ...rest].filter((word) => word.startsWith('--'));
        return command && flags.every((flag) => command.options.some(({ long }) => long === flag));
      },
    );
    expect(wrong).toEqual([]);
  });

  it('has no subcommand that docs/commands.md lacks', () => {
    const names = [program, below(program, 'import')].flatMap(({ commands }) =>
      commands.map((each) => each.name()),
    );
    const code = codeOf('docs/commands.md');
    expect(names.filter((name) => !new RegExp(`\`(guildhall )?${name}[ \`]`).test(code))).toEqual([]);
  });
});

it('lists in docs/settings.md exactly the settings that the site reads', () => {
  const firstCells = allOf(read('docs/settings.md'), /^\| (`[^|]+)/gm).join();
  expect(allOf(firstCells, /`(\w+)`/g).sort()).toEqual(
    allOf(read('src/framework/config/config.ts'), /this\.read\('(\w+)'/g).sort(),
  );
});
