import { InputError } from '../../core/base/input-error.ts';
import type { Bridge } from '../../preload/bridge.ts';
import type { Answer, ArgumentOf, MethodName, ResultOf } from '../../workspace/api/index.ts';
import { browserBridge } from './browser-bridge.ts';

/** Electron's preload provides a bridge; without one, the page was served to a browser. */
export const host: Bridge = (window as { shockgrid?: Bridge }).shockgrid ?? browserBridge();

export function valueOf<T>(answer: Answer<T>): T {
  if ('refusal' in answer) throw new InputError(answer.refusal.reason, answer.refusal.field);
  if ('fault' in answer) throw new Error(answer.fault);
  return answer.value;
}

/** Calls a method of the workspace. The argument must be plain data, and no `$state` proxy. */
export async function call<Name extends MethodName>(
  name: Name,
  argument: ArgumentOf<Name>,
): Promise<ResultOf<Name>> {
  return valueOf(await host.call(name, argument)) as ResultOf<Name>;
}
