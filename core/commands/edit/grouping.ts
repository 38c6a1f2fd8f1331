import { freeName, regroup } from '../../model/groups.ts';
import { defineCommand } from '../framework/command.ts';
import { NEEDS_SHAPES, needsShapes } from '../framework/needs.ts';
import { nameParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';

export const group = defineCommand({
  name: 'group',
  title: 'Group',
  description: 'Puts patches and curves into a new group, which a click selects as a whole.',
  group: 'Objects',
  parameters: {
    ...shapeParameters,
    name: nameParameter({ label: 'Name', description: 'The name of the group.' }),
  },
  needs: NEEDS_SHAPES,
  suggest: (_selection, document) => ({ name: freeName(document, 'Group') }),
  run: (document, values) => ({ document: regroup(document, chosenShapes(values), values.name) }),
});

export const ungroup = defineCommand({
  name: 'ungroup',
  title: 'Ungroup',
  description: 'Takes patches and curves out of their groups.',
  group: 'Objects',
  parameters: shapeParameters,
  needs: needsShapes('Select something that is in a group.', (shape) => shape.group !== undefined),
  run: (document, values) => ({ document: regroup(document, chosenShapes(values), undefined) }),
});
