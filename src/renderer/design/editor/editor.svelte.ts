import { clamped } from '../../../core/base/clamp.ts';
import { InputError } from '../../../core/base/input-error.ts';
import { curveThrough, listedMesh, meshOfType } from '../../../core/mesh/convert.ts';
import { curvePoints, type CurvePoint } from '../../../core/mesh/curve.ts';
import {
  indexFor,
  withPointAdded,
  withPointMoved,
  withPointRemoved,
} from '../../../core/mesh/edit-curve.ts';
import {
  brushed,
  mirrored,
  symmetric,
  withFaceInserted,
  withFaceMoved,
  withFaceRemoved,
} from '../../../core/mesh/edit-faces.ts';
import { mirroredLayer } from '../../../core/mesh/layer.ts';
import { smoothed } from '../../../core/mesh/limit-growth.ts';
import { cellAt, meshQuality } from '../../../core/mesh/quality.ts';
import type { MeshOf, MeshSpec } from '../../../core/mesh/spec.ts';
import { Viewport } from '../../charts/viewport.svelte.ts';
import { notices } from '../../state/notices.svelte.ts';
import { draft } from '../draft.svelte.ts';

export const TOOLS = { handles: 'Handles', finer: 'Finer', coarser: 'Coarser', faces: 'Faces' };

/** The tools that reshape the draft's mesh. Any mesh turns into an editable one at the first touch. */
class Editor {
  readonly viewport = new Viewport(() => draft.model.domain, {
    subjectOf: () => draft.case.name,
    casesOf: () => draft.plotted,
  });
  tool = $state<keyof typeof TOOLS>('handles');
  /** The brush's radius, as a share of what is in sight. */
  brushShare = $state(0.08);
  #handle = $state(2);
  #face = $state(1);

  /** The handles that the mesh has, or would have as a curve. */
  readonly points: CurvePoint[] = $derived.by(() => {
    const { plainMesh: mesh, faces, hasMesh } = draft;
    return curvePoints(
      mesh.type === 'curve' && hasMesh ? mesh : (meshOfType('curve', faces) as MeshOf<'curve'>),
    );
  });

  get brushRadius(): number {
    return this.brushShare * (this.viewport.range[1] - this.viewport.range[0]);
  }

  set brushRadius(radius: number) {
    this.brushShare = clamped(radius / (this.viewport.range[1] - this.viewport.range[0]), 0.002, 1);
  }

  /** The index of the chosen handle. */
  get handle(): number {
    return Math.min(this.#handle, this.points.length - 1);
  }

  set handle(index: number) {
    this.#handle = Math.max(Math.round(index), 0);
  }

  /** The index of the chosen face, which is never an end. */
  get face(): number {
    return Math.min(this.#face, draft.faces.length - 2);
  }

  set face(index: number) {
    this.#face = Math.max(Math.round(index), 1);
  }

  moveHandle(to: CurvePoint, cause?: unknown): void {
    this.#setPoints(withPointMoved(this.points, this.handle, to, draft.model.domain), cause);
  }

  addHandle(point: CurvePoint): void {
    this.handle = indexFor(this.points, point[0]);
    this.#setPoints(withPointAdded(this.points, point, draft.model.domain));
  }

  removeHandle(): void {
    this.#setPoints(withPointRemoved(this.points, this.handle));
  }

  moveFace(x: number, cause?: unknown): void {
    draft.reshape(listedMesh(withFaceMoved(draft.faces, this.face, x)), cause);
  }

  insertFace(x: number): void {
    const face = cellAt(draft.faces, x) + 1;
    if (draft.reshape(listedMesh(withFaceInserted(draft.faces, x)))) this.face = face;
  }

  removeFace(): void {
    if (draft.reshape(listedMesh(withFaceRemoved(draft.faces, this.face)))) return;
    notices.show({ text: `Order ${draft.case.scheme.order} needs at least as many cells.` });
  }

  /** Returns a function that brushes once more with each call. A strength of 1 halves or doubles. */
  stroke(): (centre: number, strength: number) => void {
    // The stroke builds on its own faces, or fitting a curve to each dab would undo faint ones.
    let { faces } = draft;
    return (centre, strength) => {
      const factor = 2 ** (this.tool === 'finer' ? -strength : strength);
      const next = brushed(faces, { centre, radius: this.brushRadius, factor });
      if (draft.reshape(this.#likeTheDraft(next))) faces = next;
    };
  }

  smooth(ratio: number): void {
    if (!(ratio >= 1)) throw new InputError('A ratio of neighbouring widths is 1 or more.');
    const { faces, model } = draft;
    if (meshQuality(faces, model.periodic).worstRatio <= ratio * (1 + 1e-6))
      return notices.show({ text: 'The mesh is that smooth already.' });
    draft.reshape(listedMesh(smoothed(faces, ratio, model.periodic)));
  }

  mirror(): void {
    const { plainMesh: mesh, faces, model } = draft;
    const [left, right] = model.domain;
    if (mesh.type === 'curve')
      this.#setPoints(
        this.points.map(([x, width]): CurvePoint => [left + (right - x), width]).reverse(),
      );
    else if (mesh.type === 'layer' && draft.hasMesh)
      draft.reshape(mirroredLayer(mesh, model.domain));
    else draft.reshape(listedMesh(mirrored(faces)));
  }

  symmetrise(): void {
    draft.reshape(listedMesh(symmetric(draft.faces)));
  }

  #setPoints(points: CurvePoint[], cause?: unknown): void {
    const cells = draft.faces.length - 1;
    if (points !== this.points) draft.reshape({ type: 'curve', cells, points }, cause);
  }

  /** Faces placed by hand or by chance stay single faces; a smooth mesh stays a curve. */
  #likeTheDraft(faces: Float64Array): MeshSpec {
    return draft.mesh.type === 'faces' || draft.mesh.type === 'random'
      ? listedMesh(faces)
      : curveThrough(faces);
  }
}

export const editor = new Editor();
