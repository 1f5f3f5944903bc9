<script lang="ts">
  import { defaultFlux } from '../../../core/scheme/fluxes.ts';
  import { draft } from '../draft.svelte.ts';
  import Choice from '../fields/Choice.svelte';
  import Field from '../fields/Field.svelte';
  import FunctionField from '../fields/FunctionField.svelte';
  import { areaFor, radiusFor } from './round-duct.ts';

  /** What a flow runs over or through: a bed and its friction, or a duct or a symmetry. */
  const GEOMETRIES = [
    ['plane', 'Plane, or a duct'],
    ['round', 'Round duct or nozzle'],
    ['cylindrical', 'Cylindrical'],
    ['spherical', 'Spherical'],
  ] as const;

  const { equation } = $derived(draft.problem);

  /** A symmetry replaces the duct and has a wall on the left, and the flux follows unless it was chosen. */
  function chooseGeometry(geometry: (typeof GEOMETRIES)[number][0]): void {
    if (equation.type !== 'euler') return;
    const symmetry = geometry === 'plane' || geometry === 'round' ? undefined : geometry;
    const radius = geometry === 'round' ? radiusFor(equation.area) : undefined;
    const area = geometry === 'plane' ? areaFor(equation.radius) : undefined;
    const chosen = { ...equation, area, radius, symmetry };
    const { scheme, problem } = draft.case;
    const flux = scheme.flux === defaultFlux(equation) ? defaultFlux(chosen) : scheme.flux;
    const right = problem.boundary === 'periodic' ? 'outflow' : problem.boundary.right;
    const boundary = symmetry ? ({ left: 'wall', right } as const) : problem.boundary;
    draft.replace({
      ...draft.case,
      problem: { ...problem, equation: chosen, boundary },
      scheme: { ...scheme, flux },
    });
  }
</script>

{#if equation.type === 'shallow-water'}
  <FunctionField field="problem.equation.bed" argument="x" absent="flat" />
  <Field field="problem.equation.manning" placeholder="no friction" optional />
{:else if equation.type === 'euler'}
  <Choice
    field="problem.equation.symmetry"
    options={[...GEOMETRIES]}
    value={equation.symmetry ?? (equation.radius === undefined ? 'plane' : 'round')}
    onchange={chooseGeometry}
  />
  {#if equation.radius !== undefined}
    <FunctionField field="problem.equation.radius" argument="x" />
  {/if}
  {#if (equation.symmetry ?? equation.radius) === undefined || equation.area !== undefined}
    <FunctionField field="problem.equation.area" argument="x" absent="constant" />
  {/if}
{/if}
