import { NOMINAL } from './draw';
import { Findings } from './findings';
import type { FileSource, Host, Room } from './host';
import { builtDelays } from './outputs/nominal-link';
import { coarsePhaseWarnings } from './outputs/phase-doubts';
import { type FitRange, type PreparedStudy, prepareStudy } from './prepare-study';
import type { StudyResult } from './result';
import { type Batch, BatchSolver } from './sampling/batch';
import type { Study } from './schema/study';
import type { CompiledSpec } from './specs/compile-spec';
import { StudySolver } from './study-solver';

/** A prepared study with its nominal board solved: where every method starts. */
export interface Session {
  /** As the user gave it. */
  study: Study;
  host: Host;
  findings: Findings;
  prepared: PreparedStudy;
  solver: StudySolver;
  nominal: { values: Float64Array; signals: Float64Array[]; batch: Batch; specs: CompiledSpec[] };
  files: StudyResult['files'];
  /** By `performance.now()`. */
  started: number;
}

function recording(files: FileSource, paths: Set<string>): FileSource {
  const noted =
    <T>(use: (path: string, room?: Room) => T) =>
    (path: string, room?: Room): T => {
      paths.add(path);
      return use(path, room);
    };
  return {
    list: (glob) => files.list(glob),
    read: noted((path, room) => files.read(path, room)),
    hash: noted((path) => files.hash(path)),
  };
}

function warnOfCoarsePhase({ solver, nominal, findings }: Session): void {
  const { plan, context, blocks } = solver;
  const delay = (): number => Math.max(...builtDelays(context, blocks, solver.nominalDraw()));
  for (const warning of coarsePhaseWarnings(plan, nominal.batch.shown, context.shape.frequencies, delay))
    findings.warn(warning);
}

export async function openSession(study: Study, host: Host, fitRange?: FitRange): Promise<Session> {
  const started = performance.now();
  const findings = new Findings();
  const paths = new Set<string>();
  const prepared = await prepareStudy(
    study,
    { ...host, files: recording(host.files, paths) },
    findings,
    false,
    fitRange,
  );
  const solver = await StudySolver.create(prepared);
  const draw = solver.nominalDraw();
  // Solved alone first, so that an impossible nominal board is an error and not just a failed board.
  const signals = solver.evaluate(draw).map((signal) => signal.slice());
  const batches = new BatchSolver({ evaluate: () => signals }, solver.context, solver.plan);
  const batch = batches.solve({ first: NOMINAL, count: 1, keepSignals: true }, () => draw);
  const nominal = { values: draw.values, signals, batch, specs: batches.specs };
  const files = [...paths].map((path) => ({ path, sha256: host.files.hash(path) }));
  const session = { study, host, findings, prepared, solver, nominal, files, started };
  warnOfCoarsePhase(session);
  for (const warning of solver.plan.signals.flatMap(({ warnings = [] }) => warnings)) findings.warn(warning);
  return session;
}
