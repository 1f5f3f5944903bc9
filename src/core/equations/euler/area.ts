/** Each of these fields sets the area. */
export const AREA_FIELDS = ['area', 'radius', 'symmetry'] as const;

export type AreaFields = Partial<Record<(typeof AREA_FIELDS)[number], unknown>>;

/** Whether a gas flows through a duct or has a symmetry, so that its states are means over volumes. */
export const hasArea = (fields: AreaFields): boolean =>
  AREA_FIELDS.some((key) => fields[key] !== undefined);
