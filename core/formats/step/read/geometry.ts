import type { Allowance } from '../../../construct/surfaces/piecewise.ts';
import type { Carrier } from './carriers.ts';
import type { Entity } from './entity.ts';
import type { Support } from './supports.ts';
import type { Units } from './units.ts';

/** The curves and surfaces of one representation, each read once. */
export interface Geometry {
  readonly units: Units;
  readonly allowance: Allowance;
  curve(entity: Entity): Carrier;
  surface(entity: Entity): Support;
}
