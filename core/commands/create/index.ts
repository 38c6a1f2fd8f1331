import type { Command } from '../framework/command.ts';
import { addSplineCurve, addSurface } from '../splines/add-spline.ts';
import { insertPoint, setCorner } from './curves/curve-points.ts';
import { drawCurve } from './curves/draw-curve.ts';
import { addArc, addCircle, addConic, addLine } from './curves/exact-curves.ts';
import { addHelix } from './curves/helix.ts';
import { addPolygon, addRectangle } from './curves/outlines.ts';
import { addCage } from '../cage/add-cage.ts';
import { addPatch } from './shapes/add-patch.ts';
import { addPolynomial } from './shapes/add-polynomial.ts';
import { addCurve, addNet, addTriangle } from './shapes/add-shapes.ts';
import { addBox, addCone, addCylinder, addSphere, addTorus } from './shapes/primitives.ts';
import { coons } from './surfaces/coons.ts';
import { extrude } from './surfaces/extrude.ts';
import { loft, ruled } from './surfaces/loft.ts';
import { pipe } from './surfaces/pipe.ts';
import { revolve } from './surfaces/revolve.ts';
import { sweep } from './surfaces/sweep.ts';
import { interpolate } from './through-points/interpolate.ts';

/** The commands of the Create menu, in its order. */
export const CREATE_COMMANDS: readonly Command[] = [
  addPatch,
  addSurface,
  addSplineCurve,
  drawCurve,
  addLine,
  addArc,
  addCircle,
  addRectangle,
  addPolygon,
  addConic,
  addHelix,
  insertPoint,
  setCorner,
  addBox,
  addCylinder,
  addCone,
  addSphere,
  addTorus,
  extrude,
  revolve,
  ruled,
  loft,
  coons,
  sweep,
  pipe,
  addCurve,
  addTriangle,
  interpolate,
  addPolynomial,
  addNet,
  addCage,
];
