import { InputError } from '../base/input-error.ts';
import { quoted, suggestion } from '../base/phrases.ts';
import { BALANCE_PRESETS } from './presets/balance-laws.ts';
import { DIFFUSION_PRESETS } from './presets/diffusion.ts';
import type { Preset } from './presets/preset.ts';
import { STEADY_PRESETS } from './presets/steady.ts';
import { TEXTBOOK_PRESETS } from './presets/textbook.ts';
import type { Problem } from './schema.ts';

export const PRESETS = {
  ...TEXTBOOK_PRESETS,
  ...BALANCE_PRESETS,
  ...STEADY_PRESETS,
  ...DIFFUSION_PRESETS,
};

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export function isPresetName(name: string): name is PresetName {
  return Object.hasOwn(PRESETS, name);
}

/** A copy of a preset, which the caller may change. */
export function preset(name: string): Preset {
  if (isPresetName(name)) return structuredClone(PRESETS[name]);
  throw new InputError(
    `there is no preset ${quoted(name)}; ${suggestion(name, PRESET_NAMES)}`,
    'problem',
  );
}

/** The preset that poses exactly this problem, if any does. */
export function presetPosing(problem: Problem): PresetName | undefined {
  // No preset has a table, and a long one is slow to write out.
  if (problem.initial.some(({ table }) => table)) return undefined;
  const text = JSON.stringify(problem);
  return PRESET_NAMES.find((name) => JSON.stringify(PRESETS[name].problem) === text);
}
