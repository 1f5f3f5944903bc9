/** Resolves with the first event of a workspace that passes `check`. */
export function nextEvent(workspace, check) {
  return new Promise((resolve) => {
    const stop = workspace.subscribe((event) => check(event) && (stop(), resolve(event)));
  });
}
