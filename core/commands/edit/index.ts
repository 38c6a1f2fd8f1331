import type { Command } from '../framework/command.ts';
import { setProperties } from './attributes.ts';
import { deleteShapes } from './delete.ts';
import { setTolerance, setUnit } from './document-settings.ts';
import { duplicate } from './duplicate.ts';
import { editObject, freeObject } from './edit-object.ts';
import { group, ungroup } from './grouping.ts';
import { addImage, deleteImage, placeImage } from './images.ts';
import { deleteMesh, hideMesh, placeMesh } from './meshes.ts';
import { paste } from './paste.ts';
import { deleteVariable, renameVariable, setVariable, setVariables } from './variables.ts';

/** The commands of the Edit menu, in its order. */
export const EDIT_COMMANDS: readonly Command[] = [
  deleteShapes,
  group,
  ungroup,
  setProperties,
  duplicate,
  paste,
  editObject,
  freeObject,
  setUnit,
  setTolerance,
  setVariable,
  setVariables,
  renameVariable,
  deleteVariable,
  addImage,
  placeImage,
  deleteImage,
  placeMesh,
  hideMesh,
  deleteMesh,
];
