// docs/reference.md, made of the signatures and doc comments in dist/types/.
import ts from 'typescript';
import {
  hasMembers,
  isDeclared,
  membersOf,
  readPublicInterface,
  unexportedParameterTypes,
  type Entry,
  type PublicInterface,
} from './exports.js';

const INTRODUCTION = `# Reference

Every export, with its signature. The examples run from the root of a clone, and each is followed by what it prints. This
page is generated from the doc comments by \`npm run reference\`. The [tutorial](tutorial.md) is the place to start.`;

const TYPE_FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
const oneLine = (text: string): string => text.replace(/import\("[^"]*"\)\./g, '').replace(/\s+/g, ' ');
const inCell = (text: string): string => oneLine(text).replaceAll('|', '\\|');
const genericsOf = ({ typeParameters }: ts.SignatureDeclaration | ts.TypeAliasDeclaration): string =>
  typeParameters ? `<${typeParameters.map((each) => each.getText()).join(', ')}>` : '';
const linkTo = (name: string): string => `[${name}](#${name.toLowerCase()})`;
const isSymbolKeyed = ({ name }: ts.Symbol): boolean => name.startsWith('__@');
const isType = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Type) !== 0;
const isMethod = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Method) !== 0;
/** What a member has in common with the one that it inherits, unless it is declared anew. */
const originOf = ({ declarations, name }: ts.Symbol): ts.Declaration | string => declarations?.[0] ?? name;

class Reference {
  private readonly checker: ts.TypeChecker;
  private readonly entries: Entry[];
  /** The functions and methods that have no `@example`. */
  readonly withoutExample: string[] = [];

  constructor(
    { checker, entries }: PublicInterface,
    private readonly outputOf: (program: string) => string,
  ) {
    this.checker = checker;
    this.entries = entries.filter(({ exports }) => exports.length > 0);
  }

  page(): string {
    const contents = this.entries.map(({ name, exports }) => {
      const functions = exports.filter(({ symbol }) => !isType(symbol)).map((each) => linkTo(each.name));
      return `| \`${name}\` | ${functions.join(', ')} |`;
    });
    const sections = this.entries.flatMap((entry) => [
      `## ${entry.name}`,
      ...entry.exports
        .toSorted((a, b) => +isType(a.symbol) - +isType(b.symbol))
        .flatMap(({ name, symbol }) => [`### ${name}`, ...this.describe(name, symbol, entry)]),
    ]);
    const table = ['| Entry | Functions |', '| --- | --- |', ...contents].join('\n');
    return `${[INTRODUCTION, table, ...sections].filter(Boolean).join('\n\n')}\n`;
  }

  private describe(name: string, symbol: ts.Symbol, entry: Entry): string[] {
    if (!isType(symbol)) return this.describeFunction(name, symbol, entry);
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    const about = [this.commentOf(symbol), ...this.examplesOf(symbol, entry)];
    if (!hasMembers(this.checker, type))
      return [
        fenced(
          'ts',
          `type ${name}${genericsOf(symbol.declarations![0] as ts.TypeAliasDeclaration)} = ${this.definitionOf(symbol, type)}`,
        ),
        ...about,
      ];

    const allBases = type.isClassOrInterface() ? this.checker.getBaseTypes(type) : [];
    const bases = allBases.filter((base) => this.isExported(base.symbol));
    const inherited = new Set(bases.flatMap((base) => base.getProperties().map(originOf)));
    const members = membersOf(this.checker, type).filter(
      (member) => !isSymbolKeyed(member) && !inherited.has(originOf(member)),
    );
    return [
      ...about,
      bases.length > 0 ? `It has all of ${bases.map((base) => linkTo(base.symbol.name)).join(' and ')}.` : '',
      this.fieldTable(members.filter((member) => !isMethod(member))),
      ...members.filter(isMethod).flatMap((method) => {
        const fullName = `${name}.${method.name}`;
        return [`#### ${fullName}`, ...this.describeFunction(method.name, method, entry, fullName)];
      }),
    ];
  }

  private describeFunction(name: string, symbol: ts.Symbol, entry: Entry, fullName: string = name): string[] {
    const signatures = this.checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .map((signature) => name + this.signatureOf(signature.getDeclaration()));
    const examples = this.examplesOf(symbol, entry);
    if (examples.length === 0) this.withoutExample.push(fullName);
    const unexported = unexportedParameterTypes({ checker: this.checker, entries: this.entries }, symbol).map(
      (type) => `\`${type.name}\` has the fields ${type.members.map((each) => `\`${each.name}\``).join(', ')}.`,
    );
    return [fenced('ts', signatures.join('\n')), this.commentOf(symbol), ...unexported, ...examples];
  }

  /** A parameter that the function takes apart has no name, so it is called after its type. */
  private signatureOf(declaration: ts.SignatureDeclaration): string {
    const { parameters, type } = declaration;
    const listed = parameters.map((parameter) => {
      if (ts.isIdentifier(parameter.name)) return parameter.getText();
      const typeText = parameter.type!.getText();
      const lastWord = /[A-Z][a-z]+(?=<|$)/.exec(typeText)?.[0].toLowerCase() ?? 'options';
      return `${lastWord}${parameter.questionToken ? '?' : ''}: ${typeText}`;
    });
    return oneLine(`${genericsOf(declaration)}(${listed.join(', ')}): ${type!.getText()}`);
  }

  /** A union of strings is spelled out, since its declaration may name a list that is not exported. */
  private definitionOf(symbol: ts.Symbol, type: ts.Type): string {
    if (type.isUnion() && type.types.every((part) => part.isStringLiteral())) {
      return type.types
        .map((part) => `'${(part as ts.StringLiteralType).value}'`)
        .sort()
        .join(' | ');
    }
    return oneLine((symbol.declarations![0] as ts.TypeAliasDeclaration).type.getText());
  }

  private fieldTable(fields: ts.Symbol[]): string {
    const rows = fields.map((field) => {
      const written = (field.declarations?.[0] as ts.PropertySignature | undefined)?.type?.getText();
      const type = this.checker.getNonNullableType(this.checker.getTypeOfSymbol(field));
      // The fields of a mapped type, such as a rule's measures, are not of the type that their declarations have.
      const isMapped = (field.flags & ts.SymbolFlags.Transient) !== 0 && field.valueDeclaration === undefined;
      const typeText = isMapped || !written ? this.textOf(type) : written;
      const name = field.name + (field.flags & ts.SymbolFlags.Optional ? '?' : '');
      const meaning = isDeclared(field) ? this.commentOf(field) : 'See above.';
      return `| \`${name}\` | \`${inCell(typeText)}\` | ${inCell(meaning)} |`;
    });
    return rows.length > 0 ? ['| Field | Type | Meaning |', '| --- | --- | --- |', ...rows].join('\n') : '';
  }

  /** A union whose name is not exported is spelled out. */
  private textOf(type: ts.Type): string {
    const isNameless = type.isUnion() && !this.isExported(type.aliasSymbol);
    return this.checker.typeToString(type, undefined, TYPE_FORMAT | (isNameless ? ts.TypeFormatFlags.InTypeAlias : 0));
  }

  private commentOf(symbol: ts.Symbol): string {
    return ts.displayPartsToString(symbol.getDocumentationComment(this.checker));
  }

  private examplesOf(symbol: ts.Symbol, entry: Entry): string[] {
    const examples = symbol.getJsDocTags(this.checker).filter(({ name }) => name === 'example');
    return examples.flatMap(({ text }) => {
      const program = this.withImports(ts.displayPartsToString(text), entry);
      return [fenced('js', program), fenced('text', this.outputOf(program))];
    });
  }

  /** Imports each export that the code names. Where two entries have one name, its own entry comes first. */
  private withImports(code: string, own: Entry): string {
    const bare = code.replace(/'[^'\n]*'|\/\/.*/g, '');
    // A name after a single dot or before a colon is a property's.
    const used = new Set(bare.match(/(?<![^.]\.|\w)\w+(?![\w:])/g));
    for (const [, declared] of bare.matchAll(/\b(?:const|let) (\w+)/g)) used.delete(declared);
    const imports = new Map<Entry, string[]>();
    for (const entry of new Set([own, ...this.entries])) {
      const values = entry.exports.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Value);
      imports.set(
        entry,
        values.map(({ name }) => name).filter((name) => used.delete(name)),
      );
    }
    const lines = this.entries
      .filter((entry) => imports.get(entry)!.length > 0)
      .map((entry) => `import { ${imports.get(entry)!.join(', ')} } from '${entry.name}';`);
    return `${lines.join('\n')}\n\n${code}`;
  }

  private isExported(symbol: ts.Symbol | undefined): boolean {
    return this.entries.some(({ exports }) => exports.some((each) => each.symbol === symbol));
  }
}

/** `outputOf` runs an example. */
export function referencePage(outputOf: (program: string) => string): { text: string; withoutExample: string[] } {
  const reference = new Reference(readPublicInterface(), outputOf);
  return { text: reference.page(), withoutExample: reference.withoutExample };
}
