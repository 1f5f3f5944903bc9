import { real } from '../../formula/evaluate.ts';
import type { DerivedQuantity } from '../common/definition.ts';
import { PURE_NUMBER } from '../common/dimensions.ts';
import { MACH_NUMBER } from '../common/variables.ts';

type GasQuantity = DerivedQuantity<{ gamma: string | number; gasConstant?: string | number }>;

const inGas =
  (formula: (primitive: number[], gamma: number) => number): GasQuantity['of'] =>
  (fields) => {
    const gamma = real(fields.gamma);
    return (primitive) => formula(primitive, gamma);
  };

/** None of these has a value in a vacuum. */
export const GAS_QUANTITIES: Record<string, GasQuantity> = {
  mach: {
    ...MACH_NUMBER,
    meaning: 'The speed of the flow over that of sound, |v|/√(γp/ρ).',
    of: inGas(([rho, v, p], gamma) => Math.abs(v) / Math.sqrt((gamma * p) / rho)),
  },
  temperature: {
    title: 'temperature',
    symbol: 'T',
    dimension: { temperature: 1 },
    meaning: 'The temperature p/(ρR). Without a gas constant, R is 1.',
    of: ({ gasConstant = 1 }) => {
      const R = real(gasConstant);
      return ([rho, , p]) => p / (rho * R);
    },
  },
  entropy: {
    title: 'entropy',
    symbol: 's',
    dimension: PURE_NUMBER,
    meaning: 'The entropy in units of the heat capacity at constant volume, ln p − γ ln ρ.',
    of: inGas(([rho, , p], gamma) => Math.log(p) - gamma * Math.log(rho)),
  },
  internalEnergy: {
    title: 'internal energy',
    symbol: 'e',
    dimension: { length: 2, time: -2, inSI: 'J/kg' },
    meaning: 'The internal energy of a unit of mass, p/((γ − 1)ρ).',
    of: inGas(([rho, , p], gamma) => p / ((gamma - 1) * rho)),
  },
};
