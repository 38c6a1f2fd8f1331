import type { ReactElement } from 'react';
import { pointTarget } from '../../../core/commands/framework/targets.ts';
import { liveImagesOf } from '../../../core/commands/seams/mirror-image.ts';
import { tallyOf } from '../../../core/commands/seams/reports.ts';
import { joinsOn, mirrorsOn, pinsOn } from '../../../core/joins/lookup.ts';
import { patchIdsOf } from '../../../core/model/bodies.ts';
import { shapeOf } from '../../../core/model/document.ts';
import { cachedByIdentity } from '../../../core/support/cache.ts';
import { counted, roundedNumber } from '../../../core/support/text.ts';
import { Row, Section, Toggle } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { startCommand } from '../../state/running-command.ts';
import { perform } from '../../state/steps.ts';
import { CommandButtons } from './CommandButtons.tsx';

/** What holds the selected points or shapes. */
export function TieProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const { points, shapes } = useEditor((state) => state.selection);
  if (points.length > 0) {
    const pinned = points.every(({ shape, index }) =>
      pinsOn(document.pins, shape).some((pin) => pin.index === index),
    );
    const toggle = (on: boolean): void =>
      void perform([
        { command: on ? 'pin' : 'unpin', points: points.map((point) => pointTarget(point, document)) },
      ]);
    const isJoined = points.some(
      ({ shape }) => joinsOn(document.joins, shape).length + mirrorsOn(document.mirrors, shape).length > 0,
    );
    return (
      <Section title="Joins">
        <Toggle label="Pinned" value={pinned} onChange={toggle} />
        {isJoined && !pinned && <p className="muted">Points with a ring will follow a drag.</p>}
      </Section>
    );
  }
  const joins = [...new Set(shapes.flatMap((id) => joinsOn(document.joins, id)))];
  const mirrors = shapes.flatMap((id) => mirrorsOn(document.mirrors, id));
  const planes = new Set(
    mirrors.map(({ axis, offset }) => `${axis.toUpperCase()} = ${roundedNumber(offset)}`),
  );
  const pins = shapes.flatMap((id) => pinsOn(document.pins, id));
  const images = liveImagesOf(
    document,
    shapes.map((id) => shapeOf(document, id)),
  );
  for (const {
    arguments: { axis, offset },
  } of images)
    planes.add(
      `${String(axis).toUpperCase()} = ${typeof offset === 'number' ? roundedNumber(offset) : offset}`,
    );
  if (joins.length + planes.size + pins.length === 0) return null;
  return (
    <Section title="Joins">
      {joins.length > 0 && <Row label="Seams">{tallyOf(joins)}</Row>}
      {planes.size > 0 && <Row label="Symmetric in">{[...planes].join(', ')}</Row>}
      {pins.length > 0 && <Row label="Pinned">{counted(pins.length, 'point')}</Row>}
      <CommandButtons names={['unjoin', 'endSymmetry', 'unpin']} />
    </Section>
  );
}

const tallyFor = cachedByIdentity(tallyOf);

/** The status bar's count of joins, which leads to Join All. */
export function SeamStatus(): ReactElement | null {
  const joins = useEditor((state) => state.document.joins);
  const several = useEditor(({ document: { patches, curves, objects, bodies } }) => {
    // The pieces of a live object need no joins.
    const live = objects.reduce((sum, { outputs }) => sum + outputs.length, 0);
    const free = patches.length + curves.length - live - bodies.flatMap(patchIdsOf).length;
    return free > 0 && free + objects.length > 1;
  });
  if (joins.length === 0 && !several) return null;
  return (
    <span>
      <button className="link" title="Join All" onClick={() => startCommand('joinAll')}>
        {joins.length === 0 ? 'No joins' : `Joins: ${tallyFor(joins)}`}
      </button>
    </span>
  );
}
