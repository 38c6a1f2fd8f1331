import { create } from 'zustand';
import {
  mostRounds,
  refinedNets,
  type RefinedNets,
} from '../../../../core/analysis/construction/closing-in.ts';
import {
  METHODS,
  type Construction,
  type Method,
  type Subject,
} from '../../../../core/bezier/evaluators/methods.ts';
import type { Uv } from '../../../../core/bezier/split-triangle.ts';
import { findShape } from '../../../../core/model/document.ts';
import type { Id, Shape } from '../../../../core/model/shapes.ts';
import { subjectOf } from '../../../../core/model/subject.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { isOn, onNewModel, onSwitch } from '../switches.ts';

/** The first three are names of evaluation methods. */
export const TOPICS = {
  'de-casteljau': 'De Casteljau',
  'wozny-chudy': 'Woźny–Chudy',
  'corner-cutting': 'q corner cutting',
  subdivision: 'Subdivision',
  elevation: 'Elevation',
} as const;
export type Topic = keyof typeof TOPICS;

export interface ConstructionSettings {
  /** The shape that was selected last. It stays when the selection is dropped. */
  readonly shape: Id | undefined;
  readonly topic: Topic;
  readonly place: Uv;
  /** Infinity stays at the last step, whatever the degree. */
  readonly step: number;
  readonly rounds: number;
  readonly showsFrame: boolean;
}

export const useConstructionSettings = create<ConstructionSettings>(() => ({
  shape: undefined,
  topic: 'de-casteljau',
  place: [0.4, 0.4],
  step: Infinity,
  rounds: 1,
  showsFrame: true,
}));

interface Stepped {
  readonly shape: Shape;
  readonly subject: Subject;
  readonly step: number;
  readonly lastStep: number;
}

export interface Evaluating extends Stepped {
  readonly kind: 'evaluating';
  readonly method: Method;
  readonly place: Uv;
  readonly construction: Construction;
}

export interface Refining extends Stepped {
  readonly kind: 'refining';
  readonly now: RefinedNets;
  readonly before: RefinedNets | undefined;
}

/** What the panel and the viewport show. */
export const useLesson = create<{ readonly lesson: Evaluating | Refining | undefined }>(() => ({
  lesson: undefined,
}));

/** A triangle has no q form, so de Casteljau stands in for corner cutting there. */
function lessonOn(
  shape: Shape,
  { topic, place: [u, v], step, rounds }: ConstructionSettings,
): Evaluating | Refining | undefined {
  const subject = subjectOf(shape);
  if (topic === 'subdivision' || topic === 'elevation') {
    const lastStep = mostRounds(subject.net, topic);
    const done = Math.min(rounds, lastStep);
    const before = done > 0 ? refinedNets(subject.net, topic, done - 1) : undefined;
    return {
      kind: 'refining',
      shape,
      subject,
      step: done,
      lastStep,
      now: refinedNets(subject.net, topic, done),
      before,
    };
  }
  const wanted = shape.kind === 'triangle' && topic === 'corner-cutting' ? 'de-casteljau' : topic;
  const method = METHODS.find(({ name }) => name === wanted);
  const place: Uv = [u, shape.kind === 'triangle' ? Math.min(v, 1 - u) : v];
  const construction = method?.construct?.(subject, ...place);
  if (!method || !construction) return undefined;
  const lastStep = (construction.kind === 'chain' ? construction.points : construction.levels).length - 1;
  return {
    kind: 'evaluating',
    shape,
    subject,
    method,
    place,
    construction,
    step: Math.min(step, lastStep),
    lastStep,
  };
}

export function followSelection(): void {
  const shownShape = (): Shape | undefined => {
    const { shape: id } = useConstructionSettings.getState();
    const shape = isOn('construction') && id !== undefined ? findShape(shownDocument(), id) : undefined;
    return shape?.hidden ? undefined : shape;
  };
  const prepare = (): void => {
    const shape = shownShape();
    useLesson.setState({ lesson: shape && lessonOn(shape, useConstructionSettings.getState()) });
  };
  const adopt = (): void => {
    const { shapes, points, edges } = useEditor.getState().selection;
    const { shape } = useConstructionSettings.getState();
    // A point on a seam is selected on both its patches.
    const parts = [...points, ...edges].map((part) => part.shape);
    const chosen = shapes.at(-1) ?? (shape !== undefined && parts.includes(shape) ? shape : parts.at(-1));
    useConstructionSettings.setState({ shape: chosen ?? shape });
  };
  onSwitch('construction', adopt);
  onNewModel(() => useConstructionSettings.setState({ shape: undefined }));
  useConstructionSettings.subscribe(prepare);
  useEditor.subscribe(({ selection }, before) => {
    if (!isOn('construction')) return;
    if (selection !== before.selection) adopt();
    else if (shownShape() !== useLesson.getState().lesson?.shape) prepare();
  });
}
