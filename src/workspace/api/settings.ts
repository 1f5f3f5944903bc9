import { z } from 'zod';
import { method } from './method.ts';

export const SETTING_METHODS = {
  settings: method({}, ({ store }) => store.settings.all()),

  saveSetting: method(
    { key: z.string().regex(/^[a-z.-]{1,40}$/), value: z.unknown() },
    ({ store }, { key, value }) => store.settings.set(key, value),
  ),
};
