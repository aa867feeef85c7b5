import { InputError } from '../problems';
import type { Host } from './host';
import { METHODS } from './methods/index';
import type { Run } from './result';
import { assembleRun } from './sampling/assemble-run';
import { samplingOf } from './sampling/board-source';
import { startTally } from './sampling/sample-boards';
import type { Study } from './schema/study';
import { openSession, type Session } from './session';

function nominalOnly(session: Session): Run {
  const tally = startTally(session, [session.nominal.batch], 1, 1);
  const method = {
    ...samplingOf(session.study),
    type: 'nominal',
    reason: 'Nothing that the outputs depend on varies.',
  } as const;
  return assembleRun(session, tally, method);
}

/** Turns a study's variables into boards, and the boards into statistics and a yield. */
export async function runStudy(study: Study, host: Host): Promise<Run> {
  const type = study.method?.type ?? 'auto';
  const method = METHODS[type];
  if (!method) throw new InputError({ path: ['method', 'type'], cause: `this version has no "${type}" method` });
  const session = await openSession(study, host);
  const { solver, nominal, findings } = session;
  if (solver.plan.outputs.length === 0)
    findings.warn('The study lists no outputs and no specs, so nothing was computed.');
  const varies = solver.varies || nominal.specs.some(({ min, max }) => min?.varies || max?.varies);
  return varies ? method(session) : nominalOnly(session);
}
