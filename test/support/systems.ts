/** Systems as a user types them. */

export const TYPED_EULER = {
  type: 'system' as const,
  variables: ['rho', 'm', 'E'],
  define: { v: 'm/rho', p: '0.4*(E - m*v/2)' },
  flux: { rho: 'm', m: 'm*v + p', E: 'v*(E + p)' },
  speed: 'abs(v) + sqrt(1.4*p/rho)',
  positive: ['rho', 'p'],
};

export const TYPED_ISOTHERMAL = {
  type: 'system' as const,
  variables: ['rho', 'm'],
  define: { v: 'm/rho' },
  flux: { rho: 'm', m: 'm*v + rho' },
  speed: 'abs(v) + 1',
  positive: ['rho'],
};

export const OPEN_ENDS = { left: 'outflow', right: 'outflow' } as const;

/** One smooth periodic flow, for the built-in gas and for the typed one. */
export function smoothGases(cells: number, endTime: number) {
  const [rho, v, p] = ['(1 + 0.2*sin(pi*x))', '(0.5 + 0.1*cos(pi*x))', '(1 + 0.1*sin(pi*x + 1))'];
  const caseOf = <Equation, State>(equation: Equation, state: State) => ({
    problem: {
      equation,
      domain: [-1, 1] as [number, number],
      initial: [state],
      boundary: 'periodic' as const,
      endTime,
    },
    mesh: { type: 'random' as const, cells },
    scheme: { flux: 'llf' as const, variables: 'conserved' as const },
    snapshots: 1,
  });
  return {
    builtIn: caseOf({ type: 'euler' as const }, { rho, v, p }),
    typed: caseOf(TYPED_EULER, { rho, m: `${rho}*${v}`, E: `${p}/0.4 + ${rho}*${v}^2/2` }),
  };
}
