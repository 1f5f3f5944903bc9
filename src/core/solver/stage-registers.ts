import type { MemoryMap, Register } from '../kernel/layout.ts';
import type { StageTask } from '../kernel/tasks.ts';
import { registerPlan, type Integrator, type Stage } from '../scheme/integrators.ts';

/** Which of the kernel's registers holds each state of a Runge–Kutta step. State 0 is the solution. */
export class StageRegisters {
  readonly count: number;
  private readonly stages: Stage[];
  private readonly plan: number[];
  /** One for each stage, filled in anew for each step. */
  private readonly tasks: StageTask[];

  constructor(integrator: Integrator) {
    this.stages = integrator.stages;
    this.plan = registerPlan(integrator);
    this.count = Math.max(...this.plan) + 1;
    this.tasks = integrator.stages.map(({ blends }, stage) => ({
      kind: 'stage',
      input: 0,
      output: 0,
      dt: NaN,
      blends: blends.map(({ weight }) => ({ register: 0, weight })),
      globalSpeed: NaN,
      time: NaN,
      stage,
      duration: NaN,
    }));
  }

  of(map: MemoryMap, state: number): Register {
    return map.registers[this.plan[state]];
  }

  task(map: MemoryMap, stage: number, dt: number, globalSpeed: number): StageTask {
    const task = this.tasks[stage];
    const { share, blends } = this.stages[stage];
    task.input = this.of(map, stage);
    task.output = this.of(map, stage + 1);
    task.dt = dt * share;
    task.globalSpeed = globalSpeed;
    for (let j = 0; j < blends.length; j++) task.blends[j].register = this.of(map, blends[j].state);
    return task;
  }

  /** Makes the result of the last stage the solution, by trading two registers. */
  accept(): void {
    const { plan } = this;
    const [old, result] = [plan[0], plan[plan.length - 1]];
    for (let state = 0; state < plan.length; state++)
      plan[state] = plan[state] === old ? result : plan[state] === result ? old : plan[state];
  }
}
