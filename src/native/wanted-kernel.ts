import { InputError } from '../core/base/input-error.ts';
import { listed, quoted } from '../core/base/phrases.ts';
import { INSTRUCTION_SETS } from '../core/codegen/x64/targets.ts';

const KERNELS = ['wasm', ...Object.keys(INSTRUCTION_SETS)];

/** The kernel that the environment asks for, if any. */
export function wantedKernel(variable = process.env.SHOCKGRID_KERNEL): string | undefined {
  const name = variable?.trim().toLowerCase() || undefined;
  if (name === undefined || KERNELS.includes(name)) return name;
  throw new InputError(
    `SHOCKGRID_KERNEL is ${quoted(name)}, but must be ${listed(KERNELS, 'or')}.`,
  );
}
