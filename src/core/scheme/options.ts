import type { Weights } from '../weno/weights.ts';
import type { Flux } from './fluxes.ts';

/** The choices that make a scheme, under the names that a case gives them. */

export const ORDERS = [3, 5, 7, 9, 11] as const;
export const VARIABLE_KINDS = ['conserved', 'characteristic'] as const;

export const WEIGHT_TITLES: Record<Weights, string> = {
  efficient: 'Efficient',
  'efficient-optimal': 'Efficient, optimal',
  cweno: 'CWENO',
  js: 'Jiang–Shu',
  z: 'WENO-Z',
  linear: 'Linear',
};

export interface Scheme {
  weights: Weights;
  order: (typeof ORDERS)[number];
  flux: Flux;
  variables: (typeof VARIABLE_KINDS)[number];
  positivity: boolean;
}
