/** Runs one `task` at a time. Of the arguments that arrive meanwhile, only the newest is kept. */
export function newestOnly<Argument>(
  task: (argument: Argument) => Promise<void>,
): (argument: Argument) => void {
  let waiting: { argument: Argument } | undefined;
  let isBusy = false;
  const next = (): void => {
    if (isBusy || !waiting) return;
    const { argument } = waiting;
    [isBusy, waiting] = [true, undefined];
    void task(argument).finally(() => {
      isBusy = false;
      next();
    });
  };
  return (argument) => {
    waiting = { argument };
    next();
  };
}
