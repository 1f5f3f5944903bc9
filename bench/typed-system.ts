import { smoothGases } from '../test/support/systems.ts';
import { bestOf, report, stageCost } from './measure.ts';

/** What Euler's equations cost when they are typed, against the built-in ones with the same scheme. */
export async function typedSystem(): Promise<void> {
  for (const [cells, endTime] of [
    [400, 1],
    [4000, 0.02],
  ]) {
    const gases = smoothGases(cells, endTime);
    const { typed, builtIn } = await bestOf(15, {
      typed: stageCost(gases.typed),
      builtIn: stageCost(gases.builtIn),
    });
    report(`typed over built-in Euler, ${cells} cells`, typed / builtIn, '×', { most: 1.3 });
  }
}
