import { METAL } from './boundaries';
import { discretise, permittivitiesOf } from './discretise';
import type { SectionGeometry } from './geometry';
import { IntegralEquation } from './integral-equation';
import { buildMesh } from './mesh';
import { planeKernel } from './plane-kernels';
import { clearWorkspace } from './workspace';

/** Keeps a point that is on a boundary to one side of it, where its medium is known. */
const ASIDE = 1e-10;

/** The potential at 1 GHz, as a function of place, with `voltages` on the conductors. */
export function solvePotential(
  geometry: SectionGeometry,
  voltages: readonly number[],
): (x: number, y: number) => number {
  const { boundaries, plans, top, regions } = discretise(geometry, { refinement: -1 });
  clearWorkspace();
  const mesh = buildMesh(boundaries, plans);
  const equation = new IntegralEquation(mesh, top);
  const permittivities = permittivitiesOf(geometry);
  let conductor = 0;
  const onTraces = geometry.traces.map(({ ground }) => (ground ? 0 : voltages[conductor++]));
  const given = Float64Array.from(mesh.owners, ({ trace }) => onTraces[trace] ?? 0);
  const unknowns = equation.inMedia(permittivities).solve(equation.residual(permittivities, given));
  const dipoles = Float64Array.from(
    mesh.owners,
    ({ front, back }, j) =>
      (permittivities(front) - permittivities(back)) * (j < equation.charged ? given : unknowns)[j],
  );
  const kernel = planeKernel(mesh, top);
  const row = { single: new Float64Array(mesh.size), double: new Float64Array(mesh.size) };
  return (atX, atY) => {
    const [x, y] = [atX + ASIDE, atY + ASIDE];
    if (atY <= 0 || y >= top) return 0;
    const medium = regions.mediumAt(x, y);
    if (medium === METAL) return onTraces[regions.traceAt(x, y)];
    row.single.fill(0);
    row.double.fill(0);
    kernel.add(x, y, row);
    let sum = 0;
    for (let j = 0; j < equation.charged; j++) sum += row.single[j] * unknowns[j];
    for (let j = 0; j < mesh.size; j++) sum += row.double[j] * dipoles[j];
    return sum / permittivities(medium);
  };
}
