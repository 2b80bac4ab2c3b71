// What each entry of the built package exports, as the compiler sees it.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

export interface Entry {
  /** As it is imported, such as `basketmine/io`. */
  name: string;
  /** Sorted by name. */
  exports: { name: string; symbol: ts.Symbol }[];
}

export interface PublicInterface {
  checker: ts.TypeChecker;
  entries: Entry[];
}

type ManifestExports = Record<string, { types?: { default: string } }>;

export function readPublicInterface(): PublicInterface {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: ManifestExports };
  const files = Object.entries(manifest.exports).flatMap(([path, { types }]) =>
    types ? [{ name: path.replace('.', 'basketmine'), file: types.default }] : [],
  );
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram(
    files.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const entries = files.map(({ name, file }) => ({
    name,
    exports: checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
      .map((symbol) => ({
        name: symbol.name,
        symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  }));
  return { checker, entries };
}

/** A member that a mapped type makes from a list of names, as `Record` does, has no declaration and no doc comment. */
export const isDeclared = ({ declarations }: ts.Symbol): boolean => Boolean(declarations?.length);

const isOurs = (declaration: ts.Declaration): boolean => declaration.getSourceFile().fileName.includes('dist/types');

/** The members that come from this package. Those of `Error`, say, are left out. */
export const membersOf = (checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] =>
  checker
    .getPropertiesOfType(type)
    .filter(({ name }) => !name.startsWith('#'))
    .filter((member) => !isDeclared(member) || member.declarations!.some(isOurs));

/** Whether a type is known by its members: a class, an interface, or an alias of an object, mapped or intersected type. */
export const hasMembers = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  type.isClassOrInterface() ||
  ((type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0 && membersOf(checker, type).length > 0);

/** The types with members that a function takes by a name that no entry exports, so that nothing else lists them. */
export function unexportedParameterTypes(
  { checker, entries }: PublicInterface,
  symbol: ts.Symbol,
): { name: string; members: ts.Symbol[] }[] {
  const exported = new Set(entries.flatMap(({ exports }) => exports.map((each) => each.symbol)));
  return checker
    .getTypeOfSymbol(symbol)
    .getCallSignatures()
    .flatMap(({ parameters }) => parameters)
    .flatMap((parameter) => {
      const type = checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
      const named = type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
      if (!named || exported.has(named) || !named.declarations!.some(isOurs) || !hasMembers(checker, type)) return [];
      return [{ name: named.name, members: membersOf(checker, type) }];
    });
}
