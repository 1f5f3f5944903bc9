import { z } from 'zod';
import { buildFaces } from '../../core/mesh/build.ts';
import { meshSchema } from '../../core/mesh/spec.ts';
import { method } from './method.ts';

const name = z.string().trim().min(1, 'must not be empty.').max(200);

export const LIBRARY_METHODS = {
  library: method({}, ({ store }) => store.library.list()),

  addToLibrary: method(
    { name, mesh: meshSchema, domain: z.tuple([z.number(), z.number()]).readonly() },
    ({ store }, { name, mesh, domain }) => {
      // A mesh that cannot be built is refused now, and not when it is wanted.
      buildFaces(mesh, domain);
      store.library.add(name, { mesh, domain });
    },
  ),

  readFromLibrary: method({ name }, ({ store }, { name }) => store.library.read(name)),

  removeFromLibrary: method({ name }, ({ store }, { name }) => store.library.remove(name)),
};
