import { run as solve } from '../../src/worker/index.ts';

/** A worker that dies on a case named "doomed". */
export function run(task) {
  return task.job.case.data.name === 'doomed' ? process.exit(1) : solve(task);
}
