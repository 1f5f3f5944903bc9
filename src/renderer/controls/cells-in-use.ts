import { grouped } from '../../core/base/phrases.ts';
import { counted } from '../../core/base/words.ts';
import type { RunRecord } from '../../workspace/store/records.ts';

/** An adaptive run is known by the cells that it used, and not by those of its base. */

type Usage = Pick<RunRecord, 'levels' | 'meanCells'>;

export const cellsPhrase = ({ levels, meanCells }: Usage): string =>
  counted(Math.round(meanCells), 'cell') + (levels === undefined ? '' : ' on average');

/** For a column of cells. */
export const cellsFigure = ({ levels, meanCells }: Usage): string =>
  (levels === undefined ? '' : 'mean ') + grouped(Math.round(meanCells));
