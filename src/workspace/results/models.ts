import type { Problem } from '../../core/case/schema.ts';
import type { Model } from '../../core/problem/model.ts';
import { keptModel, type ModelTasks } from '../../worker/model-tasks.ts';
import type { Workers } from '../execution/workers.ts';
import { packed, problemDigest } from '../store/long-lists.ts';

type ArgumentsOf<Task> = Task extends (model: Model, ...args: infer Rest) => unknown ? Rest : never;

export const hasLongTable = (problem: Problem): boolean => packed(problem).lists.size > 0;

/** On this thread. */
export const modelOf = (problem: Problem): Model => keptModel(problemDigest(problem), problem);

/** These may take seconds, however small the run. */
const SLOW_TASKS: (keyof ModelTasks)[] = ['exactTrace'];

/** Has the assistant do a task with a problem's model. A long table is sent only if it lacks that. */
export async function withModel<Task extends keyof ModelTasks>(
  workers: Workers,
  problem: Problem,
  task: Task,
  ...args: ArgumentsOf<ModelTasks[Task]>
): Promise<ReturnType<ModelTasks[Task]>> {
  const digest = problemDigest(problem);
  const way = SLOW_TASKS.includes(task) ? 'assistAside' : 'assist';
  const done =
    (hasLongTable(problem) ? await workers[way]('onModel', { digest }, task, args) : undefined) ??
    (await workers[way]('onModel', { digest, problem }, task, args));
  return done?.result as ReturnType<ModelTasks[Task]>;
}
