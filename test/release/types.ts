// The package's exports as a user's compiler sees them, and whether they still offer what a release did.
//
// A type is a string (a primitive, a literal or a name in `named`), `{ anyOf }`, `{ generic, of }` for one of the
// platform's, or `{ members, calls, constructs }`. The key of an optional member ends in `?`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const HIDDEN = ts.ModifierFlags.NonPublicAccessibilityModifier;
const isHidden = ({ declarations = [] }) =>
  declarations.some((each) => ts.getCombinedModifierFlags(each) & HIDDEN || each.name?.text?.startsWith('#'));

class Describer {
  named = {};
  #names = new Map();

  constructor(checker, root) {
    this.checker = checker;
    this.isOurs = (symbol) =>
      symbol.declarations?.some((each) => each.getSourceFile().fileName.startsWith(join(root, 'dist')));
  }

  describe(type) {
    const { checker } = this;
    if (!(type.flags & ts.TypeFlags.StructuredType)) return checker.typeToString(type);
    if (type.isUnion()) return { anyOf: type.types.map((each) => this.describe(each)) };
    if (checker.isArrayType(type) || checker.isTupleType(type) || this.#isPlatforms(type)) {
      const of = type.target ? checker.getTypeArguments(type) : [];
      const generic = type.symbol?.name ?? `${type.target.readonly ? 'Readonly' : ''}Tuple`;
      const count = type.target?.typeParameters?.length ?? 0;
      return { generic, of: of.slice(0, count).map((each) => this.describe(each)) };
    }
    if (!this.#names.has(type)) {
      const label = (type.aliasSymbol ?? type.symbol)?.name ?? '__type';
      const name = `${label.startsWith('__') ? '' : label}#${this.#names.size}`;
      this.#names.set(type, name);
      this.named[name] = this.#describeObject(type);
    }
    return this.#names.get(type);
  }

  #isPlatforms({ symbol }) {
    return symbol && !symbol.name.startsWith('__') && !this.isOurs(symbol);
  }

  #describeObject(type) {
    const { checker } = this;
    const members = {};
    for (const member of checker.getPropertiesOfType(type)) {
      if (isHidden(member) || member.name === 'prototype') continue;
      // The platform's own members, such as those of Error, change with the compiler.
      if (member.declarations && !this.isOurs(member)) continue;
      const key =
        member.name.replace(/^__(@\w+)@\d+$/, '$1') + (member.flags & ts.SymbolFlags.Optional ? '?' : '');
      members[key] = this.describe(checker.getTypeOfSymbol(member));
    }
    for (const { keyType, type: value } of checker.getIndexInfosOfType(type))
      members[`[${checker.typeToString(keyType)}]`] = this.describe(value);
    const signatures = (kind) =>
      checker
        .getSignaturesOfType(type, kind)
        .filter(({ declaration }) => !declaration || !(ts.getCombinedModifierFlags(declaration) & HIDDEN))
        .map((signature) => ({
          required: signature.minArgumentCount,
          parameters: signature.parameters.map((each) => this.describe(checker.getTypeOfSymbol(each))),
          returns: this.describe(signature.getReturnType()),
        }));
    const [calls, constructs] = [ts.SignatureKind.Call, ts.SignatureKind.Construct].map(signatures);
    return {
      ...(type.isClass() && { isClass: true }),
      ...(Object.keys(members).length > 0 && { members }),
      ...(calls.length > 0 && { calls }),
      ...(constructs.length > 0 && { constructs }),
    };
  }
}

/** Of the built package in `root`. An export's key is `ENTRY value NAME` or `ENTRY type NAME`. */
export function describeExports(root) {
  const { exports: entries } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const typed = Object.entries(entries).filter(([, { types }]) => types);
  const program = ts.createProgram(
    typed.map(([, { types }]) => join(root, types)),
    { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
  );
  const checker = program.getTypeChecker();
  const describer = new Describer(checker, root);
  const exports = {};
  for (const [entry, { types }] of typed) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, types)));
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isTypeOnly = exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
      if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
        exports[`${entry} value ${exported.name}`] = describer.describe(checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Type)
        exports[`${entry} type ${exported.name}`] = describer.describe(
          checker.getDeclaredTypeOfSymbol(symbol),
        );
    }
  }
  return { entries: Object.keys(entries), exports, named: describer.named };
}

const membersOfUnion = (type) => type.anyOf ?? [type];
const isLiteral = (type) => /^["\d-]/.test(type);

/**
 * What a program written against `released` would miss in `current`. Nothing may go. An input may take more, and
 * gain optional members. An output may gain members, literals and kinds of object, but no other primitive.
 */
export function findTypeBreaks(released, current) {
  const verdicts = new Map();

  function compareUnions(before, now, isInput) {
    const [olds, news] = [before, now].map(membersOfUnion);
    const breaks = olds.flatMap((old) => {
      const attempts = news.map((each) => compare(old, each, isInput));
      return attempts.reduce((best, each) => (each.length < best.length ? each : best));
    });
    const isPrimitive = (type) => typeof type === 'string' && !current.named[type] && !isLiteral(type);
    const gained = isInput ? [] : news.filter((each) => isPrimitive(each) && !olds.includes(each));
    return [...breaks, ...gained.map((each) => ` may now be ${each}`)];
  }

  function compareSignatures(old, now, isInput) {
    // A callback that the user supplies may be handed more.
    if (!isInput && now.required > old.required) return [' needs more arguments'];
    if (now.parameters.length < old.parameters.length) return [' takes fewer arguments'];
    return [
      ...old.parameters.flatMap((each, index) => within(`(${index})`, each, now.parameters[index], !isInput)),
      ...within('()', old.returns, now.returns, isInput),
    ];
  }

  function compareObjects(old, now, isInput) {
    const [olds, news] = [old.members ?? {}, now.members ?? {}];
    const breaks = Object.entries(olds).flatMap(([key, type]) => {
      const laxer = news[isInput ? `${key}?` : key.replace(/\?$/, '')];
      const found = news[key] ?? laxer;
      return found ? within(`.${key}`, type, found, isInput) : [`.${key} is gone`];
    });
    const isNewlyRequired = (key) => isInput && !key.endsWith('?') && !olds[key];
    for (const kind of ['calls', 'constructs']) {
      for (const signature of old[kind] ?? []) {
        const attempts = (now[kind] ?? []).map((each) => compareSignatures(signature, each, isInput));
        if (!attempts.some((each) => each.length === 0))
          breaks.push(...(attempts[0] ?? [` lost its ${kind}`]));
      }
    }
    return [
      ...breaks,
      ...Object.keys(news)
        .filter(isNewlyRequired)
        .map((key) => `.${key} is now required`),
    ];
  }

  function compare(before, now, isInput) {
    if (before.anyOf || now.anyOf) return compareUnions(before, now, isInput);
    if (released.named[before] && current.named[now]) {
      // Users cannot make an instance of a class but through the library.
      const isMadeByUser = isInput && !released.named[before].isClass;
      const key = `${before} ${now} ${isMadeByUser}`;
      if (!verdicts.has(key)) {
        verdicts.set(key, []);
        verdicts.set(key, compareObjects(released.named[before], current.named[now], isMadeByUser));
      }
      return verdicts.get(key);
    }
    if (before.generic && now.generic === before.generic && now.of.length === before.of.length)
      return before.of.flatMap((each, index) => within(`<${index}>`, each, now.of[index], isInput));
    const isWidened = isInput && isLiteral(before) && now === (before.startsWith('"') ? 'string' : 'number');
    return before === now || isWidened ? [] : [` was ${before.generic ?? before}, is ${now.generic ?? now}`];
  }

  function within(place, before, now, isInput) {
    return compare(before, now, isInput).map((text) => place + text);
  }

  return [
    ...released.entries
      .filter((entry) => !current.entries.includes(entry))
      .map((entry) => `${entry} is gone`),
    ...Object.entries(released.exports).flatMap(([name, type]) =>
      current.exports[name] ? within(name, type, current.exports[name], false) : [`${name} is gone`],
    ),
  ];
}
