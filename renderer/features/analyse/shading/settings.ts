import { create } from 'zustand';
import {
  CURVATURE_KINDS,
  curvatureReach,
  type CurvatureKind,
} from '../../../../core/analysis/curvature-range.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { useSwitches } from '../switches.ts';
import { visibleNets } from '../visible.ts';

export const MODES = ['zebra', 'isophotes', 'reflection', 'draft', ...CURVATURE_KINDS] as const;
export type Mode = (typeof MODES)[number];

export const MODE_TITLES: Readonly<Record<Mode, string>> = {
  zebra: 'Zebra',
  isophotes: 'Isophotes',
  reflection: 'Reflection',
  draft: 'Draft angle',
  gaussian: 'Gaussian curvature',
  mean: 'Mean curvature',
  greatest: 'Greatest curvature',
  least: 'Least curvature',
};

/** From blue through light grey to orange, which stay apart under every common kind of colour blindness. */
export const SCALE = ['#173f8a', '#5b9bd8', '#f1f1ee', '#f3a340', '#8f3a04'] as const;

/** Undercut, too little either way, and enough. */
export const DRAFT_COLORS = ['#b8520a', '#fbd9a5', '#c4ddf4', '#2a62b8'] as const;

export interface ShadingSettings {
  readonly mode: Mode;
  /** Dark stripes over half a turn. */
  readonly stripes: number;
  /** Of the stripes on the screen, in degrees from the horizontal. */
  readonly slant: number;
  /** Of the light for isophotes, and of the pull for draft. Never zero. */
  readonly direction: Vec3;
  readonly draft: number;
  /** The curvatures at the ends of the scale. */
  readonly range: readonly [number, number];
  readonly edges: boolean;
}

export const useShading = create<ShadingSettings>(() => ({
  mode: 'zebra',
  stripes: 12,
  slant: 0,
  direction: [0, 0, 1],
  draft: 3,
  range: [-1, 1],
  edges: true,
}));

export function isCurvature(mode: Mode): mode is CurvatureKind {
  return (CURVATURE_KINDS as readonly Mode[]).includes(mode);
}

/** The scale is fitted only when asked, so that a colour keeps its meaning during a drag. */
export function fitRange(): void {
  const { mode } = useShading.getState();
  if (!isCurvature(mode)) return;
  const reach = curvatureReach(visibleNets(), mode);
  useShading.setState({ range: [-reach, reach] });
}

export function showMode(mode: Mode): void {
  useShading.setState({ mode });
  fitRange();
  useSwitches.setState({ shading: true });
}

export function curvatureUnit(kind: CurvatureKind, unit: string): string {
  return `/${unit}${kind === 'gaussian' ? '²' : ''}`;
}
