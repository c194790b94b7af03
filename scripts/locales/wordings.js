// Finds the interface's text in the source and the templates.
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const Handlebars = require('handlebars');
// An installed Guildhall has no TypeScript, but the add-on that runs this has.
const ts = require(require.resolve('typescript', { paths: [__dirname, process.cwd()] }));

const CALLS = ['phrase', 'wording', 't', 'notice', 'alert'];

function literalsOf(node) {
  if (!node) return [];
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isParenthesizedExpression(node)) return literalsOf(node.expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(literalsOf);
  const isFallback = ts.isBinaryExpression(node) && ['??', '||'].includes(node.operatorToken.getText());
  return isFallback ? [node.left, node.right].flatMap(literalsOf) : [];
}

function wordedBy(node) {
  if (ts.isCallExpression(node)) {
    // What a command prints is in English only.
    const isInterface = node.expression.getText() !== 'english.t';
    const name = (node.expression.name ?? node.expression).text;
    return isInterface && CALLS.includes(name) ? node.arguments[0] : undefined;
  }
  const isProperty = ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node);
  if (!isProperty) return undefined;
  const describesModule = node.name.text === 'description' && node.parent.parent.name?.text === 'optional';
  return node.name.text === 'label' || describesModule ? node.initializer : undefined;
}

/** The first argument of any of `CALLS`, any property named `label`, and an optional module's description. */
function wordingsInCode(source) {
  const found = [];
  const visit = (node) => {
    found.push(...literalsOf(wordedBy(node)));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true));
  return found;
}

function templateLiteralsOf(node) {
  if (node?.type === 'StringLiteral') return [node.value];
  const choices = { when: node?.params?.slice(1), or: node?.params }[node?.path?.original];
  return choices?.flatMap(templateLiteralsOf) ?? [];
}

/** The first argument of the helper `t`. */
function wordingsInTemplate(source) {
  const found = [];
  const visit = (node) => {
    if (node?.path?.original === 't') found.push(...templateLiteralsOf(node.params[0]));
    if (node && typeof node === 'object') Object.values(node).forEach(visit);
  };
  visit(Handlebars.parse(source));
  return found;
}

const SOURCES = [
  { folder: 'src/framework', ending: '.ts', read: wordingsInCode },
  { folder: 'src/modules', ending: '.ts', read: wordingsInCode },
  { folder: 'views', ending: '.hbs', read: wordingsInTemplate },
];

/** Each English wording, with the files that use it. */
function wordingsIn(root) {
  const wordings = new Map();
  for (const { folder, ending, read } of SOURCES) {
    if (!existsSync(join(root, folder))) continue;
    const files = readdirSync(join(root, folder), { recursive: true }).filter((file) =>
      file.endsWith(ending),
    );
    for (const file of files.map((each) => join(folder, each)).sort()) {
      const texts = read(readFileSync(join(root, file), 'utf8'));
      // A text of placeholders alone has nothing to translate.
      for (const text of new Set(texts.filter((each) => /\p{L}/u.test(each.replace(/\{\w+\}/g, '')))))
        wordings.set(text, [...(wordings.get(text) ?? []), file]);
    }
  }
  return wordings;
}

module.exports = { wordingsIn };
