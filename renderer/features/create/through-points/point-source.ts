import { create } from 'zustand';
import { suggestPlacement } from '../../../../core/commands/create/placement.ts';
import { FIRST_GRID, flatGrid } from '../../../../core/commands/create/through-points/interpolate.ts';
import type { Rows } from '../../../../core/construct/interpolation/recipe.ts';
import { sourceFileOf } from '../../../../core/formats/exact-formats.ts';
import type { SourceFile } from '../../../../core/formats/format.ts';
import type { OptionName, PointOptions, PointReading } from '../../../../core/formats/points/options.ts';
import { POINT_FILE_EXTENSIONS, readPoints } from '../../../../core/formats/points/read.ts';
import { scale } from '../../../../core/math/vec3.ts';
import { hullOfShapes } from '../../../../core/model/measures.ts';
import { touchedShapes } from '../../../../core/model/selection.ts';
import { unitFactor, type Unit } from '../../../../core/model/units.ts';
import { host } from '../../../host/current-host.ts';
import { useEditor } from '../../../state/editor.ts';
import { explain } from '../../../state/notices.ts';
import {
  editArguments,
  framePreview,
  startCommand,
  useRunning,
  whenPreviewed,
} from '../../../state/running-command.ts';
import { inTurn } from '../../../state/turns.ts';

/** Where the running Through Points command takes its points from. */
export interface PointSourceState {
  readonly origin: 'flat' | 'paste' | 'file';
  readonly counts: readonly [number, number];
  /** Undefined for a size that suits the model. */
  readonly size: readonly [number, number] | undefined;
  readonly pasted: string;
  readonly file: SourceFile | undefined;
  readonly options: PointOptions;
  /** Of the file's numbers, where the user has said. */
  readonly unit: Unit | undefined;
  readonly reading: PointReading | undefined;
  readonly fault: string | undefined;
}

const FRESH: PointSourceState = {
  origin: 'flat',
  counts: FIRST_GRID,
  size: undefined,
  pasted: '',
  file: undefined,
  options: {},
  unit: undefined,
  reading: undefined,
  fault: undefined,
};

export const usePointSource = create<PointSourceState>(() => FRESH);

export const OPTION_LABELS: Readonly<Record<keyof PointOptions, string>> = {
  layout: 'Layout',
  rowLength: 'Row length',
  header: 'Header',
  index: 'Index',
  step: 'Step',
  transpose: 'Swap rows and columns',
  decimal: 'Decimals',
  missing: 'Gaps',
};

const optionName: OptionName = (option, value) => `“${OPTION_LABELS[option]}${value ? `: ${value}` : ''}”`;

export function flatSize({ size }: PointSourceState): readonly [number, number] {
  const suited = suggestPlacement(useEditor.getState().document).size;
  return size ?? [suited, suited];
}

function pointsOf(state: PointSourceState): { points: Rows; reading?: PointReading; fault?: string } {
  const { document } = useEditor.getState();
  if (state.origin === 'flat')
    return { points: flatGrid(state.counts, flatSize(state), suggestPlacement(document).center) };
  const file = state.origin === 'file' ? state.file : { name: 'Pasted cells', text: state.pasted };
  if (!file?.text.trim()) return { points: [] };
  try {
    const reading = readPoints(file, state.options, optionName);
    const factor = unitFactor(state.unit ?? reading.unit ?? document.unit, document.unit);
    return { points: reading.rows.map((row) => row.map((point) => scale(point, factor))), reading };
  } catch (error) {
    return { points: [], fault: explain(error) };
  }
}

/** Reads the points again, previews them, and brings them into view. */
export function changeSource(changes: Partial<PointSourceState>): void {
  const state = { ...usePointSource.getState(), ...changes };
  const { points, reading, fault } = pointsOf(state);
  usePointSource.setState({ ...state, reading, fault });
  editArguments({ points, halfHull: reading?.layout === 'offsets' || undefined });
  if (!changes.counts)
    whenPreviewed(
      ({ selection, document }) =>
        selection && framePreview(hullOfShapes(touchedShapes(selection, document))),
    );
}

/** Opens Through Points on a file or on pasted cells. A choice made for another file does not carry over. */
export function importPoints(source: SourceFile | string): void {
  if (useRunning.getState().running?.command.name !== 'interpolate') startCommand('interpolate');
  const points =
    typeof source === 'string'
      ? ({ origin: 'paste', pasted: source } as const)
      : ({ origin: 'file', file: source } as const);
  inTurn(() => changeSource({ ...points, options: {}, unit: undefined }));
}

export async function choosePointFile(): Promise<void> {
  const ref = await host.chooseFile('Import Points', [
    { name: 'Points', extensions: [...POINT_FILE_EXTENSIONS] },
    { name: 'All files', extensions: ['*'] },
  ]);
  if (ref) importPoints(sourceFileOf(ref.name, await host.readFile(ref)));
}

useRunning.subscribe(({ running }) => {
  if (running?.command.name !== 'interpolate' && usePointSource.getState() !== FRESH)
    usePointSource.setState(FRESH, true);
});
