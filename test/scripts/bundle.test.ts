import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../../src/core/index.ts';
import * as native from '../../src/native/index.ts';
import { bundled } from '../support/bundle.ts';

test.each(Object.entries({ library, native }))(
  'the package’s %s entry exports what its source does, and nothing else',
  async (name, source) => {
    const built = await import(pathToFileURL(bundled(name)).href);
    expect(Object.keys(built).sort()).toEqual(Object.keys(source).sort());
  },
);
