import { defaultWeights } from '../../core/case/default-weights.ts';
import { applyOverrides } from '../../core/case/overrides.ts';
import { resolvedIn } from '../../core/case/parameters.ts';
import { parseOpenCase } from '../../core/case/parse.ts';
import type { OpenCase, Problem } from '../../core/case/schema.ts';
import { buildFaces, meshFaces } from '../../core/mesh/build.ts';
import { rescaledMesh } from '../../core/mesh/rescale.ts';
import { cellCount, type Domain, type MeshSpec } from '../../core/mesh/spec.ts';
import { createModel, type Model } from '../../core/problem/model.ts';
import { attempt } from '../state/attempt.ts';
import { Remembered } from '../state/remembered.svelte.ts';
import { advanced, redone, undone, type Timeline } from './undo-stack.ts';

export const WORKED_EXAMPLE = parseOpenCase('shu-osher');

/** Listed faces are only ever numbers here, and too many to put through the schema at each drag. */
function facesOf(mesh: MeshSpec, domain: Domain): Float64Array {
  return mesh.type === 'faces' ? buildFaces(mesh, domain) : meshFaces(mesh, domain);
}

function modelOf(problem: Problem): Model {
  return createModel(parseOpenCase({ problem, mesh: WORKED_EXAMPLE.mesh }).problem);
}

/** A mesh that was drawn has no numbers to retype, so it stretches with the domain. */
function withMeshFollowing(next: OpenCase, from: Domain): OpenCase {
  const isDrawn = next.mesh.type === 'curve' || next.mesh.type === 'faces';
  const { value: mesh } = attempt(
    () => isDrawn && rescaledMesh(next.mesh, from, modelOf(next.problem).domain),
  );
  return mesh ? { ...next, mesh } : next;
}

/** The case in Design. Its fields hold what was typed, so it may be invalid; `error` then says why. */
class Draft {
  readonly #saved = new Remembered('draft', WORKED_EXAMPLE);
  #timeline = $state.raw<Timeline<OpenCase>>({ past: [], present: this.#saved.value, future: [] });
  #gesture = $state.raw<object>();
  #lastModel: Model = createModel(WORKED_EXAMPLE.problem);
  #lastFaces: Float64Array = facesOf(WORKED_EXAMPLE.mesh, this.#lastModel.domain);

  readonly case = $derived(this.#timeline.present);
  readonly problem = $derived(this.case.problem);
  readonly mesh = $derived(this.case.mesh);
  readonly isInGesture = $derived(this.#gesture !== undefined);
  readonly canUndo = $derived(this.#timeline.past.length > 0);
  readonly canRedo = $derived(this.#timeline.future.length > 0);

  readonly #model = $derived(attempt(() => modelOf(this.problem)));
  /** The last that was valid, like `faces`, so that the plots stay while a field is being typed. */
  readonly model: Model = $derived((this.#lastModel = this.#model.value ?? this.#lastModel));
  readonly #units = $derived(this.case.units);
  /** What labels the plots. It stays the same while only the mesh changes. */
  readonly plotted = $derived([{ problem: this.model.problem, units: this.#units }]);
  /** The mesh with the values of the parameters in its formulas. */
  readonly plainMesh: MeshSpec = $derived(resolvedIn(this.model.problem, this.mesh));
  readonly #faces = $derived(attempt(() => facesOf(this.plainMesh, this.model.domain)));
  readonly faces: Float64Array = $derived((this.#lastFaces = this.#faces.value ?? this.#lastFaces));
  readonly #rest = $derived(
    attempt(() =>
      parseOpenCase({
        ...this.case,
        mesh: { type: 'uniform', cells: this.faces.length - 1 },
      }),
    ),
  );

  /** The weights that suit the order and the mesh, which a run takes unless others are chosen. */
  readonly defaultWeights = $derived(defaultWeights(this.case, this.faces));

  readonly error = $derived(this.#model.error ?? this.#faces.error ?? this.#rest.error);
  /** Whether the mesh in the plots is the one in the case. */
  readonly hasMesh = $derived(!this.#model.error && !this.#faces.error);

  /** Into how many cells one of the drawn mesh may split. */
  readonly refinement = $derived(2 ** (this.#rest.value?.adapt?.levels ?? 0));

  /** Changes of one `cause`, or within one gesture, are undone together. */
  replace(next: OpenCase, cause?: unknown): void {
    this.#show(advanced(this.#timeline, next, this.#gesture ?? cause));
  }

  set(field: string, value: unknown, cause?: unknown): void {
    const next = applyOverrides(this.case, [{ field, value }]) as OpenCase;
    this.replace(
      field.startsWith('problem') ? withMeshFollowing(next, this.model.domain) : next,
      cause,
    );
  }

  /** Takes a mesh from a gesture or a tool, unless it is invalid. Says if it did. */
  reshape(mesh: MeshSpec, cause?: unknown): boolean {
    const isValid =
      cellCount(mesh, this.model.domain) >= this.case.scheme.order &&
      !attempt(() => facesOf(mesh, this.model.domain)).error;
    if (isValid) this.replace({ ...this.case, mesh }, cause);
    return isValid;
  }

  beginGesture(): void {
    this.#gesture = {};
  }

  endGesture(): void {
    this.#gesture = undefined;
    this.#saved.value = this.case;
  }

  undo(): void {
    this.#show(undone(this.#timeline));
  }

  redo(): void {
    this.#show(redone(this.#timeline));
  }

  #show(timeline: Timeline<OpenCase>): void {
    this.#timeline = timeline;
    if (!this.#gesture) this.#saved.value = timeline.present;
  }
}

export const draft = new Draft();

/** For `$derived.by`: a value that is not worked out anew until the gesture has ended. */
export function heldInGestures<T>(compute: () => T): () => T {
  let held: T | undefined;
  return () => (draft.isInGesture && held !== undefined ? held : (held = compute()));
}
