// Which style a loft gets: the one that was asked for, unless that passes through itself and a tighter one does not.
import { spansOf, type Loft, type Skin, type Style } from '../../../../construct/surfaces/loft.ts';
import { piercesLid, runsClear } from '../../../../construct/surfaces/lofts/clearance.ts';
import { doublesBack } from '../../../../construct/surfaces/lofts/overshoot.ts';
import { surveyOf, type Survey } from '../../../../construct/surfaces/lofts/survey.ts';
import { findCrossings } from '../../../../mesh/crossings/find.ts';

const TIGHTER: readonly Style[] = [1, 0.5, 0.25, 0.1].map((tight) => ({ tight }));

export interface Styled {
  readonly style: Style;
  /** The outer one, and then those of the holes. */
  readonly skins: readonly Skin[];
  readonly surveys: readonly Survey[];
  readonly creases: readonly number[];
}

export interface Styling {
  readonly wanted: Style;
  readonly caps: boolean;
  readonly isGuided: boolean;
  readonly tolerance: number;
}

function inStyle(lofts: readonly Loft[], style: Style): Styled {
  const each = lofts.map((loft) => ({ loft, ...spansOf(loft, style) }));
  return {
    style,
    skins: each.map(({ loft, spans }) => loft.skinOf(spans)),
    surveys: each.map(({ loft, spans }) => surveyOf(loft.pieces, spans)),
    creases: each[0].creases,
  };
}

/** The loft in the style that is wanted, or else in the fullest that does not pass through itself. */
export function styled(lofts: readonly Loft[], { wanted, caps, isGuided, tolerance }: Styling): Styled {
  const first = inStyle(lofts, wanted);
  const isHeld = lofts[0].ends.some(Boolean);
  if (wanted === 'straight' || (lofts[0].rows.length === 2 && !isHeld)) return first;
  const turnsBack = ({ surveys }: Styled): boolean =>
    !isGuided && surveys.some((survey, at) => doublesBack(survey, lofts[at].places));
  const crosses = ({ skins, surveys }: Styled): boolean => {
    if (caps && !isGuided && [0, 1].some((side) => piercesLid(surveys[0], lofts[0].places, side)))
      return true;
    if (lofts.length === 1 && runsClear(surveys[0], lofts[0].places)) return false;
    const sources = skins.flat(2).map((net) => ({ net }));
    return findCrossings({ sources, bodies: [], seamTolerance: tolerance }).length > 0;
  };
  const isBack = lofts[0].rows.length > 2 && turnsBack(first);
  if (!isBack && !crosses(first)) return first;
  const straight = inStyle(lofts, 'straight');
  if (crosses(straight)) return isBack ? inStyle(lofts, TIGHTER[0]) : first;
  for (const style of TIGHTER) {
    const tighter = inStyle(lofts, style);
    // A loft that goes on from a patch may have to start the wrong way, however tight it is.
    if (!crosses(tighter)) return isBack && turnsBack(tighter) && !crosses(first) ? first : tighter;
  }
  return isHeld ? first : straight;
}
