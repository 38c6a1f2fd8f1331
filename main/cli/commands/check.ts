import { InvalidArgumentError, type Command } from 'commander';
import {
  selfIntersectionsOf,
  selfIntersectionText,
  type SelfIntersection,
} from '../../../core/formats/mesh/self-intersections.ts';
import type { Deviation } from '../../../core/joins/report/deviations.ts';
import { sideName, spanOfSide, type SeamEdge, type SeamFinding } from '../../../core/joins/report/finding.ts';
import { meets } from '../../../core/joins/report/orders.ts';
import {
  rankOf,
  seamReport,
  tallyOfOrders,
  type SeamReport,
} from '../../../core/joins/report/seam-report.ts';
import { joinId } from '../../../core/model/constraints.ts';
import { CONTINUITY_PATTERN, type Continuity } from '../../../core/model/continuity.ts';
import { placeOf, type ModelDocument } from '../../../core/model/document.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';
import { LIMITS } from '../../../core/support/limits.ts';
import { counted, roundedNumber } from '../../../core/support/text.ts';
import { FileError } from '../../../core/support/user-error.ts';
import { loadModel } from '../model-files.ts';
import { printJson, printTable, type Terminal } from '../terminal.ts';

interface Options {
  readonly require?: Continuity;
  readonly maxGap?: number;
  readonly maxAngle?: number;
  readonly maxCurvature?: number;
  readonly json?: boolean;
}

export function register(program: Command, terminal: Terminal): void {
  program
    .command('check')
    .description(
      'measure every seam: gap, angle, curvature and the order that holds; list self-intersections',
    )
    .argument('<file>', 'a model in any format that can be read')
    .option('--require <order>', 'fail if a seam is below C0, G1, G2 or any Cr', order)
    .option(
      '--max-gap <length>',
      "the largest gap of a seam, in the model's unit (default: 0.001 mm)",
      (text) => upTo(LIMITS.coordinate, Number(text), 'Give a length above 0, such as 0.01.'),
    )
    .option('--max-angle <degrees>', 'the largest angle of a G1 seam (default: 0.05)', (text) =>
      upTo(180, Number(text), 'Give an angle above 0 and up to 180 degrees.'),
    )
    .option(
      '--max-curvature <share>',
      'the largest difference in curvature of a G2 seam (default: 10%)',
      (text) =>
        upTo(
          2,
          text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text),
          'Give a share above 0 and up to 2, such as 0.1 or 10%.',
        ),
    )
    .option('--json', 'print JSON')
    .action(async (path: string, options: Options) => {
      const { document: whole, warnings } = await loadModel(path, terminal);
      const document = withoutUsedUp(whole);
      const { maxGap: gap, maxAngle: angle, maxCurvature: curvature, require: wanted } = options;
      const report = seamReport(document, { gap, angle, curvature });
      const places = selfIntersectionsOf(whole);
      const selfIntersections = places.map((place) => placeJson(place, document));
      if (options.json) printJson(terminal, { ...jsonOf(report, document), selfIntersections, warnings });
      else
        printReport(
          terminal,
          report,
          document,
          places.map((place) => selfIntersectionText(whole, [place])),
        );
      const below = wanted ? report.seams.filter((seam) => !meets(seam, wanted)) : [];
      if (below.length === 0) return;
      const { a, b, ...worst } = below.reduce((low, seam) => (compare(seam, low) < 0 ? seam : low));
      const [gapText, angleText, curvatureText] = figuresOf(worst);
      throw new FileError(
        path,
        undefined,
        `${below.length} of ${counted(report.seams.length, 'seam')} ${below.length === 1 ? 'is' : 'are'} below ${wanted}. ` +
          `The worst is between patch ${edgeText(a, document)} and patch ${edgeText(b, document)}: ` +
          `gap ${gapText} ${document.unit}, angle ${angleText}, curvature ${curvatureText}.`,
      );
    });
}

function order(text: string): Continuity {
  const upper = text.trim().toUpperCase().replace('G0', 'C0');
  if (CONTINUITY_PATTERN.test(upper)) return upper as Continuity;
  throw new InvalidArgumentError('Use G0, G1, G2, or C0 to C31.');
}

function upTo(most: number, value: number, advice: string): number {
  if (value > 0 && value <= most) return value;
  throw new InvalidArgumentError(advice);
}

/** The worse seam comes first. */
function compare(a: SeamFinding, b: SeamFinding): number {
  const key = a.geometric === undefined ? 'gap' : a.geometric === 'G0' ? 'angle' : 'curvature';
  return rankOf(a) - rankOf(b) || b[key].value - a[key].value;
}

/** As a script names an edge. */
function edgeJson({ shape, ...side }: SeamEdge, document: ModelDocument): object {
  return { patch: placeOf(document, shape)?.position, id: shape, ...side };
}

function edgeText(side: SeamEdge, document: ModelDocument): string {
  const span = spanOfSide(side);
  const part = span ? ` (${span.map((end) => roundedNumber(end, 3)).join(' to ')})` : '';
  return `${placeOf(document, side.shape)?.position} ${sideName(side)}${part}`;
}

function placeJson({ point, kind, patches }: SelfIntersection, document: ModelDocument): object {
  return { point, kind, patches: patches.map((id) => placeOf(document, id)?.position), ids: patches };
}

function jsonOf({ seams, open, nearMisses, thresholds }: SeamReport, document: ModelDocument): object {
  const where = ({ at, point }: Deviation): object => ({ t: at, point });
  return {
    seams: seams.map(
      ({ a, b, gap, angle, curvature, continuity, geometric, parametric, opposed, joined }) => ({
        a: edgeJson(a, document),
        b: edgeJson(b, document),
        gap: gap.value,
        angle: angle.value,
        curvature: curvature.value,
        continuity,
        geometric: geometric ?? null,
        parametric: parametric ? `C${parametric.order}` : null,
        ratio: parametric?.order ? parametric.ratio : null,
        opposed,
        joined: joined ?? null,
        id: joined && 'edge' in a && 'edge' in b ? joinId({ a, b }) : null,
        where: { gap: where(gap), angle: where(angle), curvature: where(curvature) },
      }),
    ),
    openEdges: open.length,
    open: open.map((edge) => edgeJson(edge, document)),
    nearMisses: nearMisses.map(({ a, b, gap }) => ({
      a: edgeJson(a, document),
      b: edgeJson(b, document),
      gap: gap.value,
    })),
    unit: document.unit,
    thresholds,
  };
}

function figuresOf({ gap, angle, curvature }: Pick<SeamFinding, 'gap' | 'angle' | 'curvature'>): string[] {
  return [
    roundedNumber(gap.value, 2),
    `${angle.value.toFixed(3)}°`,
    `${(100 * curvature.value).toFixed(1)}%`,
  ];
}

function printReport(
  terminal: Terminal,
  { seams, open, nearMisses }: SeamReport,
  document: ModelDocument,
  crossings: readonly string[],
): void {
  const rows = [...seams].sort(compare).map((seam) => {
    const notes = [seam.joined && `joined ${seam.joined}`, seam.opposed && 'opposed normals'];
    const edges = [seam.a, seam.b].map((edge) => edgeText(edge, document));
    return [...edges, ...figuresOf(seam), seam.continuity, notes.filter(Boolean).join(', ')];
  });
  if (rows.length > 0) {
    rows.unshift(['Patch', 'Patch', `Gap (${document.unit})`, 'Angle', 'Curvature', 'Holds', '']);
    const widths = rows[0].map((_, at) => rows.reduce((most, row) => Math.max(most, row[at].length), 0));
    const lines = rows.map((row) =>
      row
        .map((cell, at) => cell.padEnd(widths[at] + 2))
        .join('')
        .trimEnd(),
    );
    terminal.out(`${lines.join('\n')}\n\n`);
  }
  const tally = tallyOfOrders(seams).map(
    ([name, count]) => `${count} ${name === 'none' ? 'with a gap' : name}`,
  );
  printTable(terminal, [
    ['Seams', `${seams.length}${seams.length > 0 ? `: ${tally.join(', ')}` : ''}`],
    ['Open edges', String(open.length)],
    ['Opposed normals', String(seams.filter(({ opposed }) => opposed).length)],
    ['Self-intersections', String(crossings.length)],
    ...crossings.map((text) => ['', text] as const),
    ...nearMisses.map(
      ({ a, b, gap }) =>
        [
          'Near miss',
          `${edgeText(a, document)} and ${edgeText(b, document)} are up to ${roundedNumber(gap.value, 2)} ${document.unit} apart`,
        ] as const,
    ),
  ]);
}
