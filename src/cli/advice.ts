import type { Advice } from '../core/planning/advice-kinds.ts';
import { tell } from './terminal.ts';

export function tellAdvice(advice: Omit<Advice, 'kind'>[]): void {
  for (const { message, fix } of advice)
    tell(`Advice: ${message}${fix ? ` Try --set ${fix.field}=${String(fix.value)}` : ''}`);
}
