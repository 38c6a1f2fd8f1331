import { distance } from '../../math/vec3.ts';
import { endOf, isClosed, reversedChain, startOf, type Chain } from './chain.ts';

export interface OrientedChain {
  /** Its place among the chains that were given. */
  readonly source: number;
  readonly chain: Chain;
}

function firstOf(sources: Iterable<number>, fits: (source: number) => boolean): number | undefined {
  for (const source of sources) if (fits(source)) return source;
  return undefined;
}

/**
 * Strings chains together where their ends meet, turning them as needed, whatever their order. Each string
 * runs the way its first-given member does. `mayLink` can keep two that touch apart.
 */
export function linkChains(
  chains: readonly Chain[],
  tolerance: number,
  mayLink: (a: number, b: number) => boolean = () => true,
): OrientedChain[][] {
  const free = new Set(chains.keys());
  const strings: OrientedChain[][] = [];
  for (const first of free) {
    free.delete(first);
    let links: OrientedChain[] = [{ source: first, chain: chains[first] }];
    for (let side = 0; side < 2; side++) {
      while (distance(startOf(links[0].chain), endOf(links[links.length - 1].chain)) > tolerance) {
        const last = links[links.length - 1];
        const touches = (end: typeof startOf, source: number): boolean =>
          distance(end(chains[source]), endOf(last.chain)) <= tolerance;
        const next = firstOf(
          free,
          (source) =>
            mayLink(last.source, source) &&
            !isClosed(chains[source], tolerance) &&
            (touches(startOf, source) || touches(endOf, source)),
        );
        if (next === undefined) break;
        free.delete(next);
        links.push({
          source: next,
          chain: touches(startOf, next) ? chains[next] : reversedChain(chains[next]),
        });
      }
      links = links.map(({ source, chain }) => ({ source, chain: reversedChain(chain) })).reverse();
    }
    strings.push(links);
  }
  return strings;
}

/** The last chain that began with each curve. */
const latest = new WeakMap<Chain[number], Chain>();

/** The same curves give the same chain, so that what is cached on it serves each frame of a drag. */
export function chainOfLinks(links: readonly OrientedChain[]): Chain {
  const joined: Chain[number][] = [];
  for (const { chain } of links) for (const net of chain) joined.push(net);
  const known = latest.get(joined[0]);
  if (known?.length === joined.length && known.every((net, at) => net === joined[at])) return known;
  if (joined.length > 0) latest.set(joined[0], joined);
  return joined;
}
