import { SPEED_OF_LIGHT } from '../../constants';
import { modalEntry } from '../../network/mixed-mode';
import type { Network } from '../../network/network';
import { delayOf } from '../../signal/delay';
import { LENGTH, TIME } from '../../units/dimension';
import type { BlockSolver } from '../blocks/block-kind';
import type { SolveContext } from '../context';
import { endsOf, type Lane } from '../crosstalk/lane';
import type { Draw } from '../draw';
import { LinkSolver } from '../link-solver';

/** What the outputs in time fit their axes and transforms to. It is the same in every thread. */
export interface NominalLink {
  network: Network;
  /** About the delay of its lines and delay blocks. A sweep that turns by whole turns in a step hides it. */
  builtDelay: number;
}

function builtDelay({ study, scope }: SolveContext, blocks: readonly BlockSolver[], draw: Draw): number {
  const delays = (study.link ?? []).map((spec, index) => {
    const line = blocks[index].line?.(draw);
    if (line) {
      const { L, C, conductors } = line.parameters;
      // Row 1 of L·C at the last frequency, on the diagonal: about the modes' mean squared slowness.
      const at = L.length - conductors ** 2;
      const slowness = L.subarray(at, at + conductors).reduce((sum, entry, k) => sum + entry * C[at + k], 0);
      return line.length * Math.sqrt(slowness);
    }
    const path = ['link', index];
    if (spec.type === 'delay') {
      return Math.min(...[spec.time].flat().map((time) => scope.formula(time, TIME, path).evaluate(draw.values)));
    }
    if (spec.type !== 'line' || spec.length === undefined || spec.section === undefined) return 0;
    const layers = study.sections?.[spec.section].layers ?? [];
    const dk = Math.min(
      ...layers.map((layer) => scope.formula(layer.dk, undefined, path, { along: true }).evaluate(draw.values)),
    );
    return (scope.formula(spec.length, LENGTH, path).evaluate(draw.values) * Math.sqrt((dk + 1) / 2)) / SPEED_OF_LIGHT;
  });
  return delays.reduce((sum, delay) => sum + delay, 0);
}

export function solveNominalLink(context: SolveContext, blocks: readonly BlockSolver[], draw: Draw): NominalLink {
  const solved = new LinkSolver(blocks, context.shape, 'all').solve(draw);
  return { network: { ...solved, s: solved.s.slice() }, builtDelay: builtDelay(context, blocks, draw) };
}

/** One way along a lane. */
export function laneDelay({ network, builtDelay }: NominalLink, lane: Lane): number {
  const { near, far } = endsOf(lane, network.ports / 2);
  const seen = delayOf(network.frequencies, modalEntry(network, far, near));
  return Math.max(0, seen < 0.8 * builtDelay ? builtDelay : seen);
}
