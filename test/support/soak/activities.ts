import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { range } from '../../../src/core/base/lists.ts';
import { readCaseFile } from '../../../src/core/formats/case-file.ts';
import { preset } from '../../../src/core/index.ts';
import { answer } from '../../../src/workspace/api/index.ts';
import { nextEvent } from '../events.ts';

/** What a user does in the window all day, through the calls that the window makes. */

const uniform = (cells) => ({ type: 'uniform', cells });

/** Each kind compiles other formulas, and all depend on the slider `k`, which lies in [0, 1]. */
const DRAFTS = [
  (k) => ({
    problem: {
      ...preset('sod').problem,
      equation: { type: 'euler', gamma: 'g' },
      parameters: { g: 1.2 + k / 2 },
    },
    mesh: uniform(60),
  }),
  (k) => ({
    problem: {
      ...preset('dam-break').problem,
      equation: { type: 'shallow-water', gravity: 5 + 5 * k },
    },
    mesh: uniform(20),
    adapt: { levels: 2 },
  }),
  (k) => ({
    problem: {
      equation: { type: 'scalar', flux: 'u + a*u^2' },
      parameters: { a: 0.1 + k / 4 },
      domain: [0, 1],
      initial: [{ u: 1 }],
      boundary: { left: { inflow: { u: '1 + a*sin(9*t)' } }, right: 'outflow' },
      source: { u: '-a*u' },
      endTime: 0.3,
    },
    mesh: { type: 'random', cells: 30 },
  }),
];

export function activitiesIn(workspace) {
  async function call(name, argument = {}) {
    const given = await answer(workspace, name, argument);
    assert('value' in given, `${name}: ${JSON.stringify(given)}`);
    return given.value;
  }

  /** Waits for runs and their errors, and fetches what Compare shows of them. */
  async function compare(ids) {
    for (const { id, status, failure, time } of await call('complete', { ids, policy: 'auto' })) {
      assert.equal(status, 'done', failure?.message);
      await call('frame', { id });
      await Promise.all(['referenceCurve', 'truth'].map((name) => call(name, { id, time })));
    }
  }

  return {
    async moveSlider(step, k) {
      const draft = { case: DRAFTS[step % DRAFTS.length](k) };
      const [preview] = await Promise.all([call('preview', draft), call('estimate', draft)]);
      assert.equal(preview.status, 'done');
    },

    async runExample(name) {
      const file = new URL(`../../../resources/examples/${name}.json`, import.meta.url);
      const source = readCaseFile(readFileSync(file), name);
      const { ids } = await call('start', {
        case: source,
        beside: 'same-cost',
        withGlimpses: true,
      });
      await compare(ids);
      await call('figurePng', { of: 'runs', ids, format: 'png', view: {} });
    },

    /** Starts a long run for each solver, and cancels them once all are under way. */
    async occupySolvers() {
      const { problem } = preset('blast-waves');
      const source = {
        problem: { ...problem, endTime: 100 },
        mesh: uniform(100),
        adapt: { levels: 3 },
        snapshots: 1,
      };
      const [wanted, ids, running] = [workspace.workers.concurrency, [], new Set()];
      const allRunning = nextEvent(workspace, ({ type, id, steps, run }) => {
        if (type === 'progress' && steps > 10) running.add(id);
        return running.size === wanted || run?.status === 'failed';
      });
      while (ids.length < wanted) ids.push(...(await call('start', { case: source })).ids);
      await allRunning;
      await call('cancel', { ids });
      for (const { status, failure } of await call('complete', { ids, policy: 'auto' }))
        assert.equal(status, 'cancelled', failure?.message);
    },

    openStudy(runs) {
      const values = range(runs).map((k) => 1.1 + k / runs);
      const source = { problem: 'sod', mesh: uniform(30), adapt: { levels: 2 }, snapshots: 1 };
      return call('openStudy', {
        case: source,
        vary: [{ field: 'problem.equation.gamma', values }],
      });
    },

    /** Goes on with a study, and stops it once it has so many rows. Gives the rows that are done. */
    async advanceStudy(id, wanted) {
      const hasEnough = () => workspace.store.tables.list()[0].ended >= wanted;
      const ended = call('completeStudy', { id });
      await Promise.race([
        ended,
        nextEvent(workspace, ({ type }) => type === 'table' && hasEnough()),
      ]);
      await Promise.all([call('stopStudies', { id }), ended]);
      const { rows } = await call('table', { id });
      assert.deepEqual(
        rows.filter(({ status }) => status === 'failed'),
        [],
      );
      return rows.filter(({ errors }) => errors?.rho.l1 < 0.01).length;
    },

    async fit(k) {
      const [fixed, adaptive] = [DRAFTS[0](k), DRAFTS[1](k)];
      const cancelled = call('fit', { case: { ...fixed, mesh: uniform(2000) } });
      await Promise.race([cancelled, nextEvent(workspace, ({ type }) => type === 'fit-progress')]);
      await call('cancelFit');
      assert.equal(await cancelled, undefined);
      assert((await call('fit', { case: fixed })).fitted.error > 0);
      assert(await call('findAccuracy', { case: fixed, error: 2e-3 }));
      assert((await call('finestMesh', { case: adaptive })).length > 20);
    },

    /** The run is large enough to be shared among threads. It is cancelled, resumed and cancelled again. */
    async cancelRun(k) {
      const source = { ...DRAFTS[0](k), mesh: uniform(20_000), snapshots: 1 };
      const {
        ids: [id],
      } = await call('start', { case: source });
      for (const isResumed of [false, true]) {
        if (isResumed) await call('resume', { id });
        const { steps } = await call('detail', { id });
        const ended = call('complete', { ids: [id], policy: 'auto' });
        await Promise.race([
          ended,
          nextEvent(workspace, (event) => event.id === id && event.steps > steps + 50),
        ]);
        await call('cancel', { ids: [id] });
        const [{ status, failure }] = await ended;
        assert.equal(status, 'cancelled', failure?.message);
      }
    },
  };
}
