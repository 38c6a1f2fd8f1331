import type { ReactElement } from 'react';
import type { Step } from '../../../core/commands/framework/command.ts';
import { edgeTarget } from '../../../core/commands/framework/targets.ts';
import { continuityLabel, USUAL_ORDERS } from '../../../core/commands/seams/parameters.ts';
import type { Join } from '../../../core/model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../../core/model/document.ts';
import { joinsAt, seamOf } from '../../../core/joins/lookup.ts';
import { joinHolds } from '../../../core/joins/make/touching.ts';
import { isGeometric, ratioOf, type Continuity } from '../../../core/model/continuity.ts';
import { frameOf } from '../../../core/joins/conditions/jets.ts';
import { measureSeam } from '../../../core/joins/report/measure.ts';
import { SEAM_TOLERANCES } from '../../../core/joins/tolerances.ts';
import { counted, roundedNumber } from '../../../core/support/text.ts';
import { Choice, Row, Section } from '../../fields/controls.tsx';
import { Message } from '../../fields/Message.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { useEditor } from '../../state/editor.ts';
import { perform } from '../../state/steps.ts';
import { CommandButtons } from './CommandButtons.tsx';
import './seams.css';

/** More seams than this are changed with Join All, which solves them together. */
const MOST_LISTED = 24;
const MIXED = '';

function joinStep(join: Join, continuity: Continuity, ratio: number, document: ModelDocument): Step {
  const [a, b] = [edgeTarget(join.a, document), edgeTarget(join.b, document)];
  return { command: 'join', a, b, continuity, ...(!isGeometric(continuity) && ratio !== 1 && { ratio }) };
}

function OneSeam({
  join,
  document,
}: {
  readonly join: Join;
  readonly document: ModelDocument;
}): ReactElement {
  const { continuity } = join;
  const seam = seamOf(document, join);
  const { gap, angle } = measureSeam(seam);
  const shown = (value: number, size: number): string =>
    value <= SEAM_TOLERANCES.repeated * size ? '0' : roundedNumber(value, 3);
  const rejoin = (ratio: number): void => void perform([joinStep(join, continuity, ratio, document)]);
  return (
    <>
      {!isGeometric(continuity) && continuity !== 'C0' && (
        <Row label="Ratio" hint="The second side's parameter length over the first's.">
          <NumberField label="Ratio" value={ratioOf(join)} above={0} step={0.1} onChange={rejoin} />
        </Row>
      )}
      <Row label="Between">
        {[join.a, join.b].map(({ shape }) => shapeOf(document, shape).name).join(' and ')}
      </Row>
      <Row label="Gap" hint="The largest along the seam.">
        {shown(gap.value, frameOf(seam).size)} {document.unit}
      </Row>
      <Row label="Angle" hint="The largest between the tangent planes.">
        {shown(angle.value, 1)}°
      </Row>
      {!joinHolds(document, join) && (
        <Message
          level="error"
          text={`The file calls this seam ${continuity}, but it is not.`}
          buttons={[{ title: `Make it ${continuity}`, run: () => rejoin(ratioOf(join)) }]}
        />
      )}
    </>
  );
}

/** The joins at the selected edges, or what can be done with edges that are free. */
function EdgeSection(): ReactElement {
  const document = useEditor((state) => state.document);
  const { edges } = useEditor((state) => state.selection);
  const joins = [...new Set(edges.flatMap((edge) => joinsAt(document, edge)))];
  if (joins.length === 0) {
    return (
      <Section title={edges.length === 1 ? 'Free edge' : counted(edges.length, 'free edge')}>
        <CommandButtons names={['join', 'blend', 'grow', 'fillHole']} />
      </Section>
    );
  }
  const orders = new Set(joins.map(({ continuity }) => continuity));
  const options = [...new Set([...USUAL_ORDERS, ...orders])].map((value) => ({
    value,
    label: continuityLabel(value),
  }));
  const change = (order: Continuity | typeof MIXED): void => {
    if (order !== MIXED) perform(joins.map((join) => joinStep(join, order, ratioOf(join), document)));
  };
  return (
    <Section title={joins.length === 1 ? 'Seam' : counted(joins.length, 'seam')}>
      {joins.length <= MOST_LISTED && (
        <Row label="Continuity">
          <Choice<Continuity | typeof MIXED>
            label="Continuity"
            value={orders.size === 1 ? joins[0].continuity : MIXED}
            options={orders.size === 1 ? options : [{ value: MIXED, label: 'Mixed' }, ...options]}
            onChange={change}
          />
        </Row>
      )}
      {joins.length === 1 && <OneSeam join={joins[0]} document={document} />}
      <CommandButtons names={['unjoin']} />
    </Section>
  );
}

/** What was clicked is the edge, so this stands above the properties of its patch. */
export function SeamProperties(): ReactElement | null {
  const hasEdges = useEditor(({ selection }) => selection.edges.length > 0);
  return hasEdges ? (
    <div className="seam-properties">
      <EdgeSection />
    </div>
  ) : null;
}
