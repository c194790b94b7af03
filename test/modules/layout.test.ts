import { existsSync, readdirSync, readFileSync } from 'node:fs';

const PROVIDERS =
  'service|content|presenter|panels|listeners|kinds|starter|doctor|commands?|guard|filter|interceptor|middleware';

/** What a file declares, and where it must then be. */
const PLACES: [what: string, declares: RegExp, place: RegExp][] = [
  ['module', /^@Module\(/m, /\.module\.ts$/],
  ['controller', /^@Controller\(/m, /^[\w-]+\/(?!(.*\/)?api\/).*\.controller\.ts$/],
  ['API controller', /^@ApiController\(/m, /^[\w-]+\/api\/[\w-]+\.controller\.ts$/],
  ['provider', /^@Injectable\(/m, new RegExp(`\\.(${PROVIDERS})\\.ts$`)],
  ['entity', /^@Entity\(/m, /\/entities\/[\w-]+\.entity\.ts$/],
  ['form', /^(export )?class \w+Form\b/m, /\/forms\/[\w-]+\.form\.ts$/],
  ['migration', /^export class \w+\d{13}\b/m, /\/migrations\/\d{13}-[\w-]+\.ts$/],
];

const files = readdirSync('src/modules', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, code: readFileSync(`src/modules/${path}`, 'utf8') }));

it.each(PLACES)('keeps each %s in a file of the usual name and place', (_, declares, place) => {
  const paths = files.filter(({ code }) => declares.test(code)).map(({ path }) => path);
  expect(paths).not.toEqual([]);
  expect(paths.filter((path) => !place.test(path))).toEqual([]);
});

it('gives each module an index.ts and a NAME.module.ts', () => {
  const wanted = readdirSync('src/modules').flatMap((name) => [
    `${name}/index.ts`,
    `${name}/${name}.module.ts`,
  ]);
  expect(wanted.filter((path) => !existsSync(`src/modules/${path}`))).toEqual([]);
});

it('gives no two controllers one name', () => {
  const names = files.flatMap(({ code }) => code.match(/(?<=^export class )\w+Controller\b/gm) ?? []);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
