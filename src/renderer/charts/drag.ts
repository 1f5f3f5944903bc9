export interface Drag {
  /** In pixels from the corner of the plot. */
  move(x: number, y: number): void;
  end?(): void;
}

/** Where a mouse event happened, in pixels from the corner of the plot that it is in. */
export function pixelOf(
  event: MouseEvent,
  within = event.currentTarget as Element,
): [number, number] {
  const { left, top } = (within.closest('[data-surface]') ?? within).getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Follows the pointer that was just pressed until it is let go, wherever it goes. */
export function follow(press: PointerEvent, drag: Drag): void {
  if (press.button !== 0) return drag.end?.();
  press.stopPropagation();
  const surface = (press.currentTarget as Element).closest('[data-surface]') ?? undefined;
  const listening = new AbortController();
  const { signal } = listening;
  const end = (): void => {
    listening.abort();
    drag.end?.();
  };
  window.addEventListener('pointermove', (event) => drag.move(...pixelOf(event, surface)), {
    signal,
  });
  window.addEventListener('pointerup', end, { signal });
  window.addEventListener('pointercancel', end, { signal });
}
