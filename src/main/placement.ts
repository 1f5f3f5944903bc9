import { z } from 'zod';

/** Where the window opens, and how large. */

const rectangleSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() });
const placementSchema = z.object({ bounds: rectangleSchema, maximized: z.boolean() });

type Rectangle = z.output<typeof rectangleSchema>;

export interface Placement {
  /** Without x and y, the window is centred. */
  bounds: Pick<Rectangle, 'width' | 'height'> & Partial<Rectangle>;
  minWidth: number;
  minHeight: number;
  maximized: boolean;
}

const FIRST_SIZE = { width: 1360, height: 860 };
const SMALLEST_SIZE = { width: 1024, height: 640 };

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/**
 * Where the window was last, unless that screen is gone, and never larger than the screen.
 * `workAreaAt` gives the usable part of the screen that is nearest to some bounds, or of the main one.
 */
export function placementFor(
  stored: unknown,
  workAreaAt: (bounds?: Rectangle) => Rectangle,
): Placement {
  const { data } = placementSchema.safeParse(stored);
  const last = data && overlap(data.bounds, workAreaAt(data.bounds)) ? data : undefined;
  const area = workAreaAt(last?.bounds);
  const wanted = last?.bounds ?? FIRST_SIZE;
  const fits = wanted.width <= area.width && wanted.height <= area.height;
  return {
    bounds: fits
      ? wanted
      : { width: Math.min(wanted.width, area.width), height: Math.min(wanted.height, area.height) },
    minWidth: Math.min(SMALLEST_SIZE.width, area.width),
    minHeight: Math.min(SMALLEST_SIZE.height, area.height),
    maximized: last?.maximized ?? false,
  };
}
