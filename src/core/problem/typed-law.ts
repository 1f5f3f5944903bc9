import { doubles } from '../arithmetic/doubles.ts';
import { range } from '../base/lists.ts';
import { compileFormula, type CompiledFormula } from '../codegen/formula.ts';
import type { Node } from '../codegen/graph.ts';
import type { ConservationLaw, Equation, State } from '../equations/common/equation.ts';

/** An equation's law in doubles. A typed system's long formulas are compiled, when first needed. */
export function lawInDoubles(equation: Equation): ConservationLaw<number> {
  const law = equation.law(doubles);
  if (!equation.isTyped) return law;
  const n = equation.reflection.length;

  function compiled(
    name: string,
    outputs: number,
    formula: (law: ConservationLaw<Node>, inputs: Node[]) => Node[],
  ): (inputs: number[]) => number[] {
    let code: CompiledFormula | undefined;
    return (inputs) => {
      code ??= compileFormula(`${name} ${equation.key}`, inputs.length, (ops, nodes) =>
        formula(equation.law(ops), nodes),
      );
      inputs.forEach((value, k) => code?.set(k, value));
      code.evaluate();
      return range(outputs).map(code.get);
    };
  }

  const count = law.defined?.(equation.reflection, 0).length ?? 0;
  const defined = compiled('defined', count, (of, [x, ...state]) => of.defined?.(state, x) ?? []);
  const speeds = compiled('speeds', 2, (of, [x, ...both]) =>
    of.waveSpeeds(both.slice(0, n), both.slice(n), x),
  );
  return {
    ...law,
    defined: (state: State, x) => defined([x, ...state]),
    waveSpeeds: (left, right, x) => speeds([x, ...left, ...right]) as [number, number],
  };
}
