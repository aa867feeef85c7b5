import type { Spec } from '../study/schema/spec';
import { formatNumber } from '../units/format';
import type { BoardStudy, Design } from './design';
import type { Target } from './layout/targets';
import { freeName, newId } from './names';

export function impedanceSpec(output: string, { impedance, tolerance }: Target): Spec {
  const [min, max] = [1 - tolerance, 1 + tolerance].map((share) => `${formatNumber(share * impedance, 6)} ohm`);
  return { output, min, max };
}

/** The study that holds one impedance of a section, such as `Zdiff1`, to a target. It is added or updated in place. */
export function putImpedanceStudy(design: Design, section: string, figure: string, target: Target): BoardStudy {
  const output = `${section}.${figure}`;
  const specs = [impedanceSpec(output, target)];
  const existing = design.studies.find(
    (old) => !old.link?.length && old.specs?.length === 1 && old.specs[0].output === output,
  );
  if (existing) return Object.assign(existing, { specs });
  const taken = design.studies.map(({ name }) => name);
  const study = { id: newId(), name: freeName(`Impedance of ${section}`, taken), outputs: [output], specs };
  design.studies.push(study);
  return study;
}
