// Which property names no code outside one build can see, so that the build may shorten them. A name is judged as a
// whole: one use that might show it, anywhere in src/, keeps it everywhere.
import ts from 'typescript';

/** Functions that show the names of their argument's properties. */
const SHOWS_NAMES = /^(Object\.(keys|entries|hasOwn)|JSON\.stringify)$/;

const nameOf = (node: ts.Node): string | undefined => {
  const name = (ts.isBindingElement(node) && node.propertyName) || (node as ts.NamedDeclaration).name;
  return name && ts.isIdentifier(name) ? name.text : undefined;
};

function eachNode(files: readonly ts.SourceFile[], visit: (node: ts.Node) => void): void {
  const walk = (node: ts.Node): void => {
    visit(node);
    node.forEachChild(walk);
  };
  files.forEach(walk);
}

const isMember = (node: ts.Node): boolean =>
  ts.isParameterPropertyDeclaration(node, node.parent) ||
  ((ts.isClassElement(node) || ts.isTypeElement(node)) && !ts.isObjectLiteralExpression(node.parent));

/** The members of the classes and types in `modules`, less those that might be seen. `entries` are the public modules. */
export function internalNames(program: ts.Program, modules: string[], entries: string[]): string[] {
  const checker = program.getTypeChecker();
  const sourceOf = (file: string): ts.SourceFile => program.getSourceFile(file)!;
  const names = new Set<string | undefined>();
  eachNode(modules.map(sourceOf), (node) => node.parent && isMember(node) && names.add(nameOf(node)));
  names.delete(undefined);

  const keptTypes = new Set<ts.Type>();
  /** Keeps the names in a type and in all that it leads to, except private members. */
  function keepAllIn(type: ts.Type): void {
    if (keptTypes.has(type)) return;
    keptTypes.add(type);
    if (type.isUnionOrIntersection()) type.types.forEach(keepAllIn);
    type.aliasTypeArguments?.forEach(keepAllIn);
    if (!(type.flags & ts.TypeFlags.Object)) return;
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) {
      checker.getTypeArguments(type as ts.TypeReference).forEach(keepAllIn);
    }
    for (const property of type.getProperties()) {
      const [declaration] = property.declarations ?? [];
      if (declaration?.getSourceFile().isDeclarationFile || property.name.startsWith('#')) continue;
      if (declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) continue;
      names.delete(property.name);
      keepAllIn(checker.getTypeOfSymbol(property));
    }
    for (const signature of type.getCallSignatures()) {
      for (const parameter of signature.parameters) keepAllIn(checker.getTypeOfSymbol(parameter));
      keepAllIn(signature.getReturnType());
    }
    for (const index of checker.getIndexInfosOfType(type)) keepAllIn(index.type);
  }

  function declares(type: ts.Type | undefined, name: string): boolean {
    if (!type) return false;
    const apparent = checker.getApparentType(type);
    return apparent.isUnion() ? apparent.types.some((part) => declares(part, name)) : !!apparent.getProperty(name);
  }

  /** Whether this use of a name is unknown to the types, so that it may meet a key that is data. */
  function isUndeclared(node: ts.Node, name: string): boolean {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(node)) return !declares(checker.getTypeAtLocation(node.expression), name);
    if (ts.isObjectBindingPattern(parent)) return !declares(checker.getTypeAtLocation(parent), name);
    if (ts.isObjectLiteralExpression(parent)) return !declares(checker.getContextualType(parent), name);
    return false;
  }

  /** A cast or a guard that gives a shape to a value of no known type describes someone else's object. */
  function foreignShape(node: ts.Node): ts.Type | undefined {
    if (ts.isTypePredicateNode(node) && node.type) return checker.getTypeFromTypeNode(node.type);
    if (!ts.isAsExpression(node) || ts.isConstTypeReference(node.type)) return undefined;
    const shapeless = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive;
    return checker.getTypeAtLocation(node.expression).flags & shapeless ? checker.getTypeAtLocation(node) : undefined;
  }

  // The platform and the dependencies call and read these.
  const declarations = program.getSourceFiles().filter((file) => file.isDeclarationFile);
  eachNode(declarations, (node) => ts.isParameter(node) || names.delete(nameOf(node)));

  // Members marked @internal stay too, since a result or a source may come from another version.
  for (const entry of entries) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(sourceOf(entry))!)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      keepAllIn(checker.getTypeOfSymbol(symbol));
      keepAllIn(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }

  const sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  for (const source of sources) {
    // A bundler does not rename exports, which `await import()` makes properties of.
    checker.getSymbolAtLocation(source)?.exports?.forEach(({ name }) => names.delete(name));
  }
  eachNode(sources, (node) => {
    const name = nameOf(node);
    if (ts.isStringLiteralLike(node)) names.delete(node.text);
    else if (names.has(name) && isUndeclared(node, name!)) names.delete(name);
    else if (ts.isCallExpression(node) && SHOWS_NAMES.test(node.expression.getText())) {
      keepAllIn(checker.getTypeAtLocation(node.arguments[0]));
    } else {
      const shape = foreignShape(node);
      if (shape && !shape.isClass()) keepAllIn(shape);
    }
  });
  return [...names] as string[];
}
