import { OperatorError } from '../framework/config';
import type { Names } from './names';
import type { Project } from './project';

// Addresses that the site uses without a controller, or is going to; folders of views/; the alias of a writing's author.
const RESERVED = [
  'assets',
  'authors',
  'cart',
  'carts',
  'errors',
  'layouts',
  'mail',
  'manuals',
  'news',
  'partials',
  'searches',
  'shops',
  'sites',
];

/** Throws if anything that the module would claim belongs to another. */
export function requireFree(project: Project, names: Names): void {
  const { given, name, plural } = names;
  const refuse = (reason: string): never => {
    throw new OperatorError(`The name "${given}" is taken: ${reason}. Nothing was written.`);
  };
  if (RESERVED.includes(plural) || RESERVED.includes(given)) refuse('the site reserves it');
  const folders = ['src/modules', 'views', 'help', 'test/modules'].map((parent) => `${parent}/${name}`);
  for (const folder of [...folders, `src/modules/${given}`]) {
    const found = project.findFolder(folder);
    if (found) refuse(`there is a folder ${found}`);
  }
  const sources = project.sources();
  for (const [pattern, what] of claimsOf(names))
    for (const [path, source] of sources) if (new RegExp(pattern).test(source)) refuse(`${path} has ${what}`);
}

// Each pattern fits the source, as in `@Entity('posts')`, and the compiled code: `(0, _typeorm.Entity)('posts')`.
function claimsOf({ name, table, type, Name, Singular, listPath, itemPath }: Names): [string, string][] {
  const call = (decorator: string, text: string): string => `[@.](${decorator})\\)?\\('${text}['/{]`;
  const helpers = [
    listPath,
    itemPath,
    ...['new', 'edit', 'delete'].map((verb) => `${verb}${Singular}Path`),
    ...['own', 'manage'].map((verb) => `${verb}${Name}Path`),
  ];
  return [
    [call('Entity', table), `the table ${table}`],
    [`(readonly |this\\.)name = '${type}'`, `the content type ${type}`],
    [call('Controller|ApiController', name), `the address /${name}`],
    [`=>\\s*(.{0,20}withQuery\\)?\\()?['\`]/${name}['\`/]`, `the address /${name}`],
    ...['account', 'admin'].map((area): [string, string] => [
      call('Controller|Get', `${area}/${name}`),
      `the address /${area}/${name}`,
    ]),
    [`\\bclass ${Name}Module\\b`, `the class ${Name}Module`],
    ...helpers.map((helper): [string, string] => [
      `(^|\\n)(export )?const ${helper}\\b|\\b${helper}: \\(`,
      `the view helper ${helper}`,
    ]),
  ];
}
