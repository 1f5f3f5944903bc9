/** Every plot leaves the same margins, in pixels, so that stacked plots share their x axis. */
export const MARGIN = { left: 74, right: 16, top: 8, bottom: 8, bottomWithAxis: 40 } as const;
