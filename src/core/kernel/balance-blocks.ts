import type { Routine } from '../codegen/backend.ts';
import type { BalanceLayout } from './balance-layout.ts';
import type { MemoryMap } from './layout.ts';
import type { BalanceLoopName, LoopName } from './stage-loops.ts';
import type { SourceTask, StageTask } from './tasks.ts';

/** Runs on one block the loops that only a balance law has. */
export class BalanceRunner {
  private readonly map: MemoryMap;
  private readonly layout: BalanceLayout;
  private readonly loops: Record<LoopName | BalanceLoopName, Routine>;
  private readonly scratch: number;

  constructor(
    map: MemoryMap,
    layout: BalanceLayout,
    loops: Record<string, Routine>,
    scratch: number,
  ) {
    this.map = map;
    this.layout = layout;
    this.loops = loops;
    this.scratch = scratch;
  }

  sourceRate({ input, time, horizon }: SourceTask, from: number, count: number): number {
    const { coefficient, widths, inverseWidths } = this.map;
    return this.loops.sourceRate(
      count,
      input + from,
      coefficient + from,
      widths + from,
      inverseWidths + from,
      time,
      horizon,
    );
  }

  update(task: StageTask, from: number, count: number): number {
    const { loops, map, scratch } = this;
    const { input, output, dt, blends } = task;
    if (this.layout.hasSourceLoop) loops.source(count, scratch + 1, map.widths + from, task.time);
    const [a, b] = [blends[0], blends[1]];
    return (b ? loops.update2 : a ? loops.update1 : loops.update0)(
      count,
      scratch,
      map.widths + from,
      map.inverseWidths + from,
      input + from,
      output + from,
      map.ledgers + from,
      dt,
      task.duration,
      task.stage,
      a ? a.register + from : 0,
      a ? a.weight : 0,
      b ? b.register + from : 0,
      b ? b.weight : 0,
    );
  }
}
