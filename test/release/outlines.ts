import { unzipSync } from 'fflate';
import ts from 'typescript';

/** Each of these outlines a part of the public interface, in a form that an addition only lengthens. */

export const missing = (released, present) => released.filter((name) => !present.includes(name));

function merged(a, b) {
  if (typeof a !== 'object' || typeof b !== 'object') return a ?? b;
  const both = Object.keys({ ...a, ...b }).map((key) => [key, merged(a[key], b[key])]);
  return Object.fromEntries(both);
}

/** A value with types in place of its leaves. A list has all that its entries have, under "[]". */
export function shapeOf(value) {
  if (value === null || value === undefined) return undefined;
  if (ArrayBuffer.isView(value)) return value.constructor.name;
  if (Array.isArray(value)) return { '[]': value.map(shapeOf).reduce(merged, undefined) };
  if (typeof value !== 'object') return typeof value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, shapeOf(each)]));
}

/** The names that a module exports, types included. */
export function exportsIn(source) {
  return ts
    .createSourceFile('index.ts', source, ts.ScriptTarget.Latest)
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));
}

/** The fields of a module's exported types, two deep, with those that a result holds only rarely. */
export function membersIn(file) {
  const program = ts.createProgram([file], {
    strict: true,
    target: ts.ScriptTarget.Latest,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const checker = program.getTypeChecker();
  const isOwn = ({ declarations = [] }) =>
    declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));

  function below(type, path, depth) {
    if (type.isUnion()) return type.types.flatMap((each) => below(each, path, depth));
    if (checker.isArrayType(type)) return below(type.getNumberIndexType(), path, depth);
    if (depth === 0) return [];
    return type
      .getProperties()
      .filter(isOwn)
      .flatMap((field) => [
        `${path}.${field.name}`,
        ...below(checker.getTypeOfSymbol(field), `${path}.${field.name}`, depth - 1),
      ]);
  }
  const found = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .flatMap((symbol) => below(checker.getDeclaredTypeOfSymbol(symbol), symbol.name, 2));
  return [...new Set(found)];
}

/** A command's flags, with "<>" where one takes a value, and once more for each of its choices. */
export function flagsOf({ options }) {
  return options.flatMap(({ long, short, required, argChoices = [] }) => [
    ...(short ? [short] : []),
    required ? `${long} <>` : long,
    ...argChoices.map((choice) => `${long}=${choice}`),
  ]);
}

/** A command's positional arguments by their places, and once more for each freedom that one gives. */
export function argumentsOf({ registeredArguments }) {
  return registeredArguments.flatMap(({ variadic, argChoices = [] }, k) => [
    `${k + 1}`,
    ...(variadic ? [`${k + 1}...`] : []),
    ...argChoices.map((choice) => `${k + 1}=${choice}`),
  ]);
}

/** What a command cannot do without. This list alone may shorten, and never lengthen. */
export function demandsOf({ registeredArguments, options }) {
  return [
    ...registeredArguments.flatMap(({ required }, k) => (required ? `${k + 1}` : [])),
    ...options.flatMap(({ mandatory, long }) => (mandatory ? long : [])),
  ];
}

const byPlace = (names) => ({ ...names });
const byName = (names) => Object.fromEntries(names.map((name) => [name, true]));
const matches = (bytes, pattern) => [...bytes.toString('latin1').matchAll(pattern)];

/** What a reader of each format goes by. */
const FORMATS = {
  csv: (bytes) => byPlace(bytes.toString().split('\n')[0].split(',')),
  json: (bytes) => shapeOf(JSON.parse(bytes)),
  npz: (bytes) =>
    Object.fromEntries(
      Object.entries(unzipSync(bytes)).map(([name, array]) => {
        const [[, type, shape]] = matches(Buffer.from(array), /'descr': '(\D+).*?\((.*?)\)/g);
        return [name, `${type} in ${shape.split(',').length - 1} dimensions`];
      }),
    ),
  vtu: (bytes) => byName(matches(bytes, /<DataArray [^>]*?Name="(.*?)"/g).map(([, name]) => name)),
  pvd: (bytes) => byName(matches(bytes, /<DataSet [^>]*?file="(.*?)"/g).map(([, name]) => name)),
  msh: (bytes) => byPlace(bytes.toString().split('\n', 2)),
  svg: (bytes) => ({ isSvg: bytes.includes('<svg') }),
  png: (bytes) => ({ signature: bytes.toString('latin1', 1, 4) }),
  shockgrid: (bytes) => ({ signature: bytes.toString('latin1', 0, 15) }),
};

/** A written file: a CSV's columns by their places, or the names of its arrays. */
export const outlineOf = (format, bytes) => FORMATS[format]?.(bytes) ?? { isEmpty: !bytes.length };

/** The shape of each type of event in a stream. */
export function eventsIn(stream) {
  const events = [...stream.matchAll(/^data: (.*)\n\n/gm)].map(([, json]) => JSON.parse(json));
  return events.map((event) => ({ [event.type]: shapeOf(event) })).reduce(merged, {});
}

/**
 * The path of every field in a JSON Schema, and "path=word" for each word that it may hold. A field
 * beside a `type` comes once more, as "path(type).field".
 */
export function fieldsIn(schema, path = '', root = schema) {
  const { $ref, properties = {}, items, anyOf = [], oneOf = [], allOf = [] } = schema;
  const referred = $ref
    ?.split('/')
    .slice(1)
    .reduce((part, key) => part[key], root);
  const found = [
    ...(schema.enum ?? [schema.const ?? []].flat()).map((word) => `${path}=${word}`),
    ...Object.entries(properties).flatMap(([name, field]) => [
      `${path}.${name}`,
      ...(properties.type?.const ? [`${path}(${properties.type.const}).${name}`] : []),
      ...fieldsIn(field, `${path}.${name}`, root),
    ]),
    ...[referred, items, ...anyOf, ...oneOf, ...allOf].flatMap((part) =>
      part ? fieldsIn(part, path, root) : [],
    ),
  ];
  return [...new Set(found)];
}
