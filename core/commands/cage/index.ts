import type { Command } from '../framework/command.ts';
import { bridgeCage, extrudeEdges, extrudeFaces, fillCage, insetFaces } from './grow.ts';
import { deleteFaces, dissolveEdges, mergeVertices } from './reduce.ts';
import { creaseEdges, insertLoop, mirrorCage, slideEdges, subdivideCage } from './refine.ts';

export const CAGE_COMMANDS: readonly Command[] = [
  extrudeFaces,
  extrudeEdges,
  insetFaces,
  insertLoop,
  slideEdges,
  bridgeCage,
  fillCage,
  mergeVertices,
  subdivideCage,
  creaseEdges,
  dissolveEdges,
  deleteFaces,
  mirrorCage,
];
