import ts from 'typescript';

/** What each of these source files exports, types too, with each name's doc comment. Packages are not read. */
export function exportsOf(files: string[]) {
  const options = { noLib: true, types: [], module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const host = ts.createCompilerHost(options);
  host.fileExists = (file) => !file.includes('node_modules') && ts.sys.fileExists(file);
  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();
  const commentOf = (symbol: ts.Symbol) =>
    ts.displayPartsToString(
      (symbol.flags & ts.SymbolFlags.Alias
        ? checker.getAliasedSymbol(symbol)
        : symbol
      ).getDocumentationComment(checker),
    );
  return (file: string) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => ({ name: symbol.name, comment: commentOf(symbol) }));
}
