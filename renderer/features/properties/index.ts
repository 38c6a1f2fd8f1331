import { openPanel } from '../../state/interface.ts';
import type { Feature } from '../feature.ts';
import { BodyProperties } from './BodyProperties.tsx';
import { DocumentProperties } from './DocumentProperties.tsx';
import { INPUT_PICKER, InputPicker } from './InputPicker.tsx';
import { ObjectProperties } from './ObjectProperties.tsx';
import { PointProperties } from './PointProperties.tsx';
import { ShapeProperties } from './ShapeProperties.tsx';
import { VariableProperties, VariableTable } from './Variables.tsx';
import './properties.css';

export const feature: Feature = {
  propertySections: [
    DocumentProperties,
    PointProperties,
    ObjectProperties,
    BodyProperties,
    VariableProperties,
    ShapeProperties,
  ],
  actions: [
    {
      id: 'edit.variables',
      title: 'Variables',
      description: 'Named numbers, to use in any number field.',
      menu: 'Edit',
      section: 'Document',
      run: () => openPanel('variables'),
    },
  ],
  panels: {
    variables: { title: 'Variables', Content: VariableTable },
    [INPUT_PICKER]: { title: 'Pick an Input', Content: InputPicker },
  },
};
