import type { Feature } from '../feature.ts';
import { DocumentProperties } from './DocumentProperties.tsx';
import { PointProperties } from './PointProperties.tsx';
import { ShapeProperties } from './ShapeProperties.tsx';

export const feature: Feature = { propertySections: [DocumentProperties, PointProperties, ShapeProperties] };
