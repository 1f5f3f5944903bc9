/** How the next run from Design is to be started. An empty name stands for the case's. */
export const nextRun = $state({ name: '', joinsComparison: false });
