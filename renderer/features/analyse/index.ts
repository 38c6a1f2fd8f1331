import { actionsChanged } from '../../actions/changes.ts';
import type { Feature } from '../feature.ts';
import { ANALYSIS_ACTIONS } from './actions.ts';
import './analysis.css';
import { CombPanel } from './CombPanel.tsx';
import { drawCombs } from './combs.ts';
import { Legends, TITLES } from './Legends.tsx';
import { MeasurePanel } from './MeasurePanel.tsx';
import { drawMeasures } from './probe.ts';
import { markSeams } from './seams/marks.ts';
import { followSeams } from './seams/report.ts';
import { SeamReportPanel } from './seams/SeamReportPanel.tsx';
import { SectionPanel } from './SectionPanel.tsx';
import { drawSections } from './sections.ts';
import { useShading } from './shading/settings.ts';
import { shadeSurfaces } from './shading/shader.ts';
import { ShadingPanel } from './shading/ShadingPanel.tsx';
import { followSizes } from './sizes.ts';
import { useSwitches } from './switches.ts';

export const feature: Feature = {
  actions: ANALYSIS_ACTIONS,
  panels: {
    shading: { title: TITLES.shading, Content: ShadingPanel },
    combs: { title: TITLES.combs, Content: CombPanel },
    sections: { title: TITLES.sections, Content: SectionPanel },
    measure: { title: TITLES.measure, Content: MeasurePanel },
    seamReport: { title: TITLES.seamReport, Content: SeamReportPanel },
  },
  viewportWidgets: [Legends],
  setUp({ stage, model }) {
    shadeSurfaces(stage, model);
    drawSections(stage);
    drawCombs(stage);
    markSeams(stage);
    drawMeasures(stage);
    followSeams();
    followSizes();
    useSwitches.subscribe(actionsChanged);
    useShading.subscribe((now, before) => now.mode !== before.mode && actionsChanged());
  },
};
