import { SectionImpedances } from '../../field/impedances';
import { ImpossibleBoard } from '../../problems';
import { createSampler } from '../../random/sampler';
import { nominalValues } from '../../study/draw';
import { Findings } from '../../study/findings';
import type { Host } from '../../study/host';
import { prepareStudy } from '../../study/prepare-study';
import type { Study } from '../../study/schema/study';
import { solveContext } from '../../study/study-solver';
import type { SampledImpedance } from './check-pairs';

export interface SampledImpedances {
  sections: Record<string, SampledImpedance>;
  boards: number;
  warnings: string[];
}

const BOARDS = 8192;

function deviationOf(values: Float32Array): number {
  const built = values.filter((value) => !Number.isNaN(value));
  const mean = built.reduce((sum, value) => sum + value, 0) / built.length;
  return Math.sqrt(built.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (built.length - 1));
}

/** Every board's impedance is kept, so that a target can be changed with no new solve. */
export async function sampleImpedances(study: Study, host: Host): Promise<SampledImpedances> {
  const findings = new Findings();
  const { space, scope, section } = solveContext(await prepareStudy(study, host, findings));
  const names = Object.keys(study.sections ?? {});
  const pair = new SectionImpedances(2);
  const values = nominalValues(space, scope);
  const impedanceOf = (name: string): number => pair.update(section(name).statics(values)).Zdiff[0];
  const nominals = names.map(impedanceOf);

  const boards = names.map(() => new Float32Array(BOARDS).fill(Number.NaN));
  const uniform = new Float64Array(Math.max(1, space.variables.length));
  const sampler = createSampler({ name: 'sobol', dimensions: uniform.length, count: BOARDS, seed: 1 });
  for (let k = 0; k < BOARDS; k++) {
    if (k % 512 === 0) host.progress({ stage: 'Drawing boards', done: k, total: BOARDS });
    sampler.point(k, uniform);
    space.fromUniform(uniform, values);
    for (let i = 0; i < names.length; i++) {
      try {
        boards[i][k] = impedanceOf(names[i]);
      } catch (error) {
        if (!(error instanceof ImpossibleBoard)) throw error;
        findings.warn(`Some boards of section ${names[i]} cannot be built; they count as failures.`);
      }
    }
  }
  const sections = names.map((name, i) => [
    name,
    { nominal: nominals[i], std: deviationOf(boards[i]), boards: boards[i] },
  ]);
  return { sections: Object.fromEntries(sections), boards: BOARDS, warnings: findings.warnings };
}
