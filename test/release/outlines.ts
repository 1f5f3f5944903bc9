import ts from 'typescript';

/** Each of these outlines a part of the public interface, in a form that an addition only lengthens. */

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

/** A command's flags, with "<>" where one takes a value, and once more for each of its choices. */
export function flagsOf({ options }) {
  return options.flatMap(({ long, required, argChoices = [] }) => [
    required ? `${long} <>` : long,
    ...argChoices.map((choice) => `${long}=${choice}`),
  ]);
}

/** The path of every field in a JSON Schema, and "path=word" for each word that it may hold. */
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
      ...fieldsIn(field, `${path}.${name}`, root),
    ]),
    ...[referred, items, ...anyOf, ...oneOf, ...allOf].flatMap((part) =>
      part ? fieldsIn(part, path, root) : [],
    ),
  ];
  return [...new Set(found)];
}
