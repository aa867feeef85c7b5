import type { NamedRun, ReportRequest } from '../../charts/report-request';
import { composeStudy } from '../../engine/board/compose';
import type { BoardStudy, Design } from '../../engine/board/design';
import { describeProblem, InputError } from '../../engine/problems';
import { suggestNearest } from '../../engine/study/nearest-name';
import { runStudy } from '../../engine/study/run-study';
import { projectHost } from '../jobs/project-host';
import { checkContents, connect } from '../projects/format';
import { readDesign, using } from '../projects/project-file';
import { loadSqlite, onDatabase } from '../projects/sqlite';
import { withHost } from './local-host';

export interface ProjectChoice {
  /** The name of the one study to run. */
  study?: string;
  threads?: number;
  needsSpecs: boolean;
}

function chosenStudies(path: string, { studies }: Design, { study: name, needsSpecs }: ProjectChoice): BoardStudy[] {
  const refuse = (cause: string): never => {
    throw new InputError({ file: path, cause });
  };
  if (studies.length === 0) refuse('the project has no studies');
  const chosen = studies.filter((study) => name === undefined || study.name === name);
  const names = studies.map((study) => study.name);
  if (chosen.length === 0) refuse(`there is no study "${name}".${suggestNearest(name ?? '', names)}`);
  if (needsSpecs && !chosen.some(({ specs }) => specs?.length)) refuse('--min-yield needs a study with specs');
  return chosen;
}

/** Runs a project's studies afresh. The file is only read, so it may be open in the window or under version control. */
export async function runProject(path: string, choice: ProjectChoice): Promise<ReportRequest & { design: Design }> {
  const sqlite = await loadSqlite();
  const { design } = onDatabase(path, () =>
    using(connect(sqlite, path, true), (db) => {
      checkContents(sqlite, db);
      return readDesign(db);
    }),
  );
  const studies = chosenStudies(path, design, choice);
  const { files, models } = await projectHost({ path, files: design.data.flatMap((set) => set.files) }, () => {});
  const runs: NamedRun[] = [];
  await withHost(files, choice.threads, async (host) => {
    for (const { id, name } of studies) {
      try {
        runs.push({ name, run: await runStudy(composeStudy(design, id), { ...host, models }) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const [first, ...others] = error.problems.map((problem) => ({
          file: path,
          cause: `study "${name}": ${describeProblem(problem)}`,
        }));
        throw new InputError(first, ...others);
      }
    }
  });
  return { scope: choice.study === undefined ? 'board' : 'study', runs, design };
}
