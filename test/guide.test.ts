import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
  existsSync,
} from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Job, Jobs } from '../src/framework';
import { packagePath } from '../src/framework/config';
import { examine, faultsIn } from '../src/framework/doctor/doctor';
import { apiFor } from '../src/testing';
import { useSite } from './support/site';

const read = (file) => readFileSync(packagePath(file), 'utf8');
const guide = read('docs/modules.md');
const code = guide.match(/```[^]*?```|`[^`\n]+`/g).join('\n');

function exportsOf(file) {
  const text = read(file);
  const whole = [...text.matchAll(/export \* from '(?!\.\/deprecated)(.+)'/g)];
  return [
    ...(text.match(/(?<=export (?:type )?\{[^}]*)\w+(?=\s*[,}])|(?<=export (?:const|class) )\w+/g) ?? []),
    ...whole.flatMap(([, path]) => exportsOf(join(dirname(file), `${path}.ts`))),
  ];
}

/** Each example names its file in its first line. */
const examples = [...guide.matchAll(/^```(?:ts|hbs)\n([^]*?)^```/gm)].map(([, text]) => ({
  path: /^(?:\/\/|\{\{!-*) (\S+)/.exec(text)?.[1],
  text,
}));

const folder = mkdtempSync(join(tmpdir(), 'guildhall_guide_'));

function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

beforeAll(() => {
  for (const { path, text } of examples) write(path, text);
  write('package.json', JSON.stringify({ name: 'guildhall-quests', main: 'src/index.ts' }));
  symlinkSync(packagePath('node_modules'), join(folder, 'node_modules'), 'junction');
});

afterAll(() => rmSync(folder, { recursive: true }));

it('has every name that guildhall exports', () => {
  const names = exportsOf('src/framework/core.ts');
  expect(names).toEqual(expect.arrayContaining(['Allow', 'Limit', 'SiteCommand']));
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(code))).toEqual([]);
});

it('has every entry below guildhall/framework', () => {
  const table = /## Rarer names[^#]*/.exec(guide.replaceAll('.md#', ''))[0];
  const listed = table
    .match(/^\|[^|]+/gm)
    .join()
    .match(/(?<=`)[\w-]+(?=`)/g);
  const entries = readdirSync(packagePath('src/framework')).filter((name) =>
    existsSync(packagePath('src/framework', name, 'index.ts')),
  );
  expect(listed.sort()).toEqual(entries.sort());
});

it('lists only extension points that are exported where it says', () => {
  const cells = read('docs/extension-points.md').match(/^\| `[^|]+/gm);
  const wrong = cells
    .flatMap((cell) => [...cell.matchAll(/((?:`[^`]+`(?:, )?)+)(?: \(([\w/]+)\))?/g)])
    .flatMap(([, names, entry]) => {
      const index = entry?.includes('/') ? `src/${entry}/index.ts` : `src/modules/${entry}/index.ts`;
      const exported = exportsOf(entry ? index : 'src/framework/core.ts');
      return names.match(/(?<=`@?)\w+/g).filter((name) => !exported.includes(name));
    });
  expect(wrong).toEqual([]);
});

it('has examples that type-check against the source', () => {
  const paths = {
    guildhall: [packagePath('src/framework/core.ts')],
    'guildhall/testing': [packagePath('src/testing/index.ts')],
    'guildhall/framework/*': [packagePath('src/framework/*/index.ts')],
    'guildhall/*': [packagePath('src/modules/*/index.ts')],
  };
  const compilerOptions = { paths, noEmit: true, incremental: false, tsBuildInfoFile: null, rootDir: '/' };
  // The source's own declarations, such as those of packages without types.
  const include = ['src', 'test', packagePath('src/**/*.d.ts')];
  write('tsconfig.json', JSON.stringify({ extends: packagePath('tsconfig.json'), compilerOptions, include }));
  const tsc = packagePath('node_modules/typescript-7/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--project', folder], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
}, 180_000);

describe('the add-on that the examples make', () => {
  const site = useSite(() => ({
    environment: { MODULES: folder, FETCH_ALLOW_HOSTS: '127.0.0.1' },
    hasStarterContent: true,
  }));
  const FIELDS = { title: 'The deep mine', body: 'Bring *torches*.' };

  async function post(author, fields = {}) {
    const page = await author.follow(author.submit('/quests/new', { ...FIELDS, ...fields }));
    return { page, path: page.path, at: (action) => page.path.replace(/-.*/, `/${action}`) };
  }

  it('has the tables of its entities', async () => {
    expect(faultsIn(await examine(site.server.site))).toEqual([]);
  });

  it('joins lists, feeds, search, comments, the home page and references', async () => {
    const author = await site.signIn();
    const { page, path } = await post(author, { title: 'Zebrafinch' });
    expect(page.has('#comment-form')).toBe(true);
    await site.settle();
    for (const address of ['/quests', '/quests?q=finch', '/quests/feed.atom', '/search?q=zebrafinch', '/'])
      expect([address, (await site.guest.visit(address)).body.includes(path)]).toEqual([address, true]);
    const other = await post(author, { body: 'After [[quest:Zebrafinch]].' });
    expect(other.page.attribute('.prose a', 'href')).toBe(path);
    expect((await author.visit('/account/notifications')).text('body')).toMatch(
      /Play New quest.*Signups for/,
    );
  });

  it('shows a private quest, and the button that edits, to the author alone', async () => {
    const [author, other] = [await site.signIn(), await site.signIn()];
    const [open, closed] = [await post(author), await post(author, { isPublic: false })];
    expect([closed.page.text('.prose em'), (await other.get(closed.path)).status]).toEqual(['torches', 404]);
    const edit = `[href="${open.at('edit')}"]`;
    expect([open.page.has(edit), (await other.visit(open.path)).has(edit)]).toEqual([true, false]);
  });

  it('keeps a stale form from undoing an edit', async () => {
    const author = await site.signIn();
    const { at } = await post(author, { tags: 'Raid' });
    const stale = await author.visit(at('edit'));
    await author.submit(at('edit'), { seats: 9 });
    await author.submit(stale, { title: 'Deeper' });
    const { fields } = (await author.visit(at('edit'))).form();
    expect(fields).toMatchObject({ title: 'Deeper', seats: '9', tags: 'Raid' });
  });

  it('tells the author who has joined, until the quest is full', async () => {
    const author = await site.signIn();
    const { id } = (await (await apiFor(site, author)).post('/quests', { ...FIELDS, seats: 2 })).json;
    const join = async () => (await (await site.signIn()).post(`/quests/${id}/join`)).status;
    expect([await join(), await join(), await join()]).toEqual([303, 303, 422]);
    expect((await author.visit('/notifications')).text()).toContain('has joined your quest');
  });

  it('calls the web hook of its settings, and mails a refusal', async () => {
    const keys = [];
    const server = createServer((request, response) => {
      keys.push(request.headers.authorization);
      response.writeHead(403).end();
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      const hook = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      const admin = await site.signIn('admin');
      await admin.submit('/admin/settings/quests', { hook, hookKey: 'key', contact: 'hooks@example.org' });
      await site.get(Jobs).add(new Job('quests.call-hook'), { path: '/quests/1' });
      const mail = (await site.takeMail()).find(({ to }) => to === 'hooks@example.org');
      expect([keys[0], mail.text]).toEqual(['Bearer key', expect.stringContaining('403')]);
    } finally {
      server.close();
    }
  });

  it('keeps a file with an item', async () => {
    const staff = await site.signIn('moderator');
    const { page, path } = await post(staff);
    const address = `/handouts/quest/${parseInt(path.slice('/quests/'.length))}`;
    const parts = new FormData();
    parts.append('_token', page.attribute('[name=_token]', 'value'));
    parts.append('file', new Blob(['A map']), 'map.txt');
    const message = new Response(parts);
    await staff.send('post', address, Object.fromEntries(message.headers), await message.text());
    expect((await staff.get(address)).body).toBe('A map');
  });
});
