import { devicePixelRatio } from 'svelte/reactivity/window';

/** Clears a canvas and gives it one pixel per pixel of the screen. Returns that ratio too. */
export function freshContext(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
): [CanvasRenderingContext2D, number] {
  const ratio = devicePixelRatio.current ?? 1;
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  return [canvas.getContext('2d') as CanvasRenderingContext2D, ratio];
}
