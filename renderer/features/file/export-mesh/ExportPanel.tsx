import type { ReactElement } from 'react';
import { MESH_FORMATS, PRESETS } from '../../../../core/formats/mesh/mesh-formats.ts';
import { SMALLEST_ANGLE, usualTolerance } from '../../../../core/formats/mesh/mesh-model.ts';
import { UP_AXES } from '../../../../core/formats/mesh/scene.ts';
import { UNITS } from '../../../../core/model/units.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { runAction } from '../../../actions/action.ts';
import { Choice, Row, Section, Slider } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { useSettledDocument } from '../../../state/settled-document.ts';
import {
  changeMeshSettings,
  chooseFrame,
  choosePreset,
  frameOf,
  useExportSettings,
} from './export-settings.ts';
import { cancelMeshing, exportMeshFile, useMeshing } from './meshing.ts';
import { MeshReportView } from './MeshReportView.tsx';
import { Verdict } from './Verdict.tsx';

/** The slider's range, in powers of ten finer than the default tolerance. */
const FINENESS = [-1, 2] as const;

const FACES = [
  { value: 'triangles', label: 'Triangles' },
  { value: 'quads', label: 'Quad grid' },
];

const OVERLAPS = [
  { value: 'keep', label: 'Keep' },
  { value: 'unite', label: 'Unite solids' },
];

export function ExportPanel(): ReactElement {
  return (
    <>
      <FileSection />
      <Verdict />
      <MeshSection />
      <MeshReportView />
      <Footer />
    </>
  );
}

function FileSection(): ReactElement {
  const settings = useExportSettings();
  const document = useSettledDocument();
  const frame = frameOf(settings, document);
  const asModelled = frame.unit === document.unit && frame.up === 'z';
  const targets = [
    { value: 'model', label: 'As modelled' },
    ...PRESETS.map(({ name, title }) => ({ value: name, label: title })),
    ...(settings.preset || asModelled ? [] : [{ value: 'custom', label: 'Custom' }]),
  ];
  return (
    <div className="fields export-panel">
      <Row
        label="For"
        hint="Sets the format, unit and axis that the program expects. A slicer also gets a mesh as fine as a printer."
      >
        <Choice
          label="For"
          value={settings.preset?.name ?? (asModelled ? 'model' : 'custom')}
          options={targets}
          onChange={choosePreset}
        />
      </Row>
      <Row label="Format">
        <Choice
          label="Format"
          value={settings.format.extension}
          options={MESH_FORMATS.map(({ extension }) => ({
            value: extension,
            label: extension.toUpperCase(),
          }))}
          onChange={(chosen) =>
            useExportSettings.setState({ format: MESH_FORMATS.find(({ extension }) => extension === chosen) })
          }
        />
      </Row>
      <Row label="Unit" hint="The unit of the numbers in the file. The model keeps its size.">
        <Choice
          label="Unit of the file"
          value={frame.unit}
          options={UNITS.map((unit) => ({ value: unit, label: unit }))}
          onChange={(unit) => chooseFrame({ ...frame, unit })}
        />
      </Row>
      <Row label="Up">
        <Choice
          label="Up axis"
          value={frame.up}
          options={UP_AXES.map((up) => ({ value: up, label: up.toUpperCase() }))}
          onChange={(up) => chooseFrame({ ...frame, up })}
        />
      </Row>
    </div>
  );
}

function MeshSection(): ReactElement {
  const { tolerance, maxAngle, maxEdge, quads, unite, forPrinter } = useExportSettings(({ mesh }) => mesh);
  const document = useSettledDocument();
  const usual = usualTolerance(document, { forPrinter }) || 1;
  const limit = (
    key: 'tolerance' | 'maxAngle' | 'maxEdge',
  ): { onChange(value: number): void; onClear(): void } => ({
    onChange: (value) => changeMeshSettings({ [key]: value }),
    onClear: () => changeMeshSettings({ [key]: undefined }),
  });
  return (
    <Section title="Mesh">
      <Row
        label="Tolerance"
        hint="The largest distance between the mesh and the model. Slide right for a finer mesh."
      >
        <NumberField
          label="Tolerance"
          measure="length"
          above={0}
          step={usual / 10}
          value={tolerance}
          placeholder={roundedNumber(usual, 2)}
          {...limit('tolerance')}
        />
        <Slider
          label="Fineness"
          range={FINENESS}
          step={0.1}
          value={Math.log10(usual / (tolerance ?? usual))}
          onChange={(fineness) =>
            changeMeshSettings({ tolerance: Number((usual / 10 ** fineness).toPrecision(2)) })
          }
        />
      </Row>
      <Row label="Max angle" hint="The most that the normal may turn within one triangle.">
        <NumberField
          label="Max angle"
          measure="angle"
          min={SMALLEST_ANGLE}
          max={180}
          value={maxAngle}
          placeholder="No limit"
          {...limit('maxAngle')}
        />
      </Row>
      <Row label="Max edge" hint="The longest that an edge may be.">
        <NumberField
          label="Max edge"
          measure="length"
          above={0}
          value={maxEdge}
          placeholder="No limit"
          {...limit('maxEdge')}
        />
      </Row>
      <Row
        label="Faces"
        hint="Triangles follow the curvature and are fewest. A grid is easier to go on editing."
      >
        <Choice
          label="Faces"
          value={quads ? 'quads' : 'triangles'}
          options={FACES}
          onChange={(faces) => changeMeshSettings({ quads: faces === 'quads' })}
        />
      </Row>
      <Row label="Overlaps" hint="United, solids that overlap become one, with no walls left inside it.">
        <Choice
          label="Overlaps"
          value={unite ? 'unite' : 'keep'}
          options={OVERLAPS}
          onChange={(overlaps) => changeMeshSettings({ unite: overlaps === 'unite' })}
        />
      </Row>
    </Section>
  );
}

function Footer(): ReactElement {
  const status = useMeshing((state) => state.status);
  return (
    <div className="export-footer">
      {(status.type === 'meshing' || status.type === 'writing') && (
        <>
          <label>
            {status.type === 'meshing' ? 'Meshing…' : `${(status.bytes / 1e6).toFixed(0)} MB…`}
            <progress value={status.type === 'meshing' && status.share > 0 ? status.share : undefined} />
          </label>
          <button className="button" onClick={cancelMeshing}>
            Cancel
          </button>
        </>
      )}
      <button
        className="button primary"
        disabled={status.type === 'failed' || status.type === 'writing'}
        onClick={() => runAction({ run: exportMeshFile })}
      >
        Export…
      </button>
    </div>
  );
}
