import type { ReactElement } from 'react';
import { counted, roundedNumber } from '../../../../core/support/text.ts';
import { Row, Section } from '../../../fields/controls.tsx';
import { Message } from '../../../fields/Message.tsx';
import { useEditor } from '../../../state/editor.ts';
import { changeMeshSettings } from './export-settings.ts';
import { refreshMesh, useMeshing } from './meshing.ts';

export function MeshReportView(): ReactElement | undefined {
  const { status, result, picture } = useMeshing();
  const modelUnit = useEditor(({ document }) => document.unit);
  if (status.type === 'failed') {
    const { text, suggestion } = status;
    return (
      <Message
        level="error"
        text={text}
        buttons={suggestion && [{ title: 'Use That', run: () => changeMeshSettings(suggestion) }]}
      />
    );
  }
  if (status.type === 'cancelled') {
    return (
      <Message
        level="info"
        text="Meshing was cancelled."
        buttons={[{ title: 'Mesh Again', run: () => refreshMesh(true) }]}
      />
    );
  }
  if (!result) return undefined;
  const { triangles, quads, openEdges, size, volume, unit, warnings } = result.report;
  return (
    <Section title="Result">
      <div className="mesh-report" aria-busy={status.type === 'meshing'}>
        <Row label="Triangles">
          {triangles.toLocaleString('en-US')}
          {quads > 0 && ` (${counted(quads, 'quad')})`}
        </Row>
        <Row label="Deviation" hint="The largest distance from the model that was measured.">
          {roundedNumber(result.deviation, 3)} {modelUnit}
        </Row>
        <Row
          label="Open edges"
          hint="Edges with a face on one side only. The viewport draws them as thick red lines."
        >
          {openEdges === 0 ? 'None' : openEdges.toLocaleString('en-US')}
          {openEdges > 0 && <span className="open-edge-key" />}
        </Row>
        <Row label="Size">
          {size.map((side) => roundedNumber(side)).join(' × ')} {unit}
        </Row>
        <Row label="Volume">{volume === null ? 'Not closed' : `${roundedNumber(volume, 5)} ${unit}³`}</Row>
      </div>
      {picture && !picture.edges && <p className="muted">The triangles are too many to draw one by one.</p>}
      {warnings
        .filter((text) => !result.obstacles.some((obstacle) => obstacle.text === text))
        .map((text) => (
          <Message key={text} level="warning" text={text} />
        ))}
    </Section>
  );
}
