import * as z from 'zod';
import { InputError } from '../../engine/problems';
import type { Run } from '../../engine/study/result';
import type { ReviewResult, Reviews } from '../../engine/study/review/review-result';
import type { Study } from '../../engine/study/schema/study';
import { VERSION } from '../../engine/version';
import { decode, encode } from '../api/codec';
import type { RunSummary } from '../api/contract';
import { compress, readBlob } from './blobs';
import { formatOf } from './format';
import { type Connection, damaged } from './sqlite';

/** How the history reaches its project's database. */
export interface Access {
  read<T>(work: (db: Connection) => T): T;
  /** One transaction. */
  write<T>(work: (db: Connection) => T): T;
}

type Row = Omit<RunSummary, 'study' | 'files' | 'yield'> & Record<'study' | 'files' | 'yield', string>;

const filesSchema = z.array(z.object({ path: z.string(), sha256: z.string() }));
const yieldSchema = z.object({ value: z.number(), low: z.number(), high: z.number() }).nullable();

export function listRuns(db: Connection): RunSummary[] {
  const query = `SELECT id, study_id AS studyId, name, notes, status, error, started_at AS startedAt, seconds, version,
    study, files, yield FROM runs WHERE NOT deleted ORDER BY id DESC`;
  return (db.prepare(query).all() as Row[]).map((row) => {
    try {
      const [files, estimate] = [filesSchema.parse(JSON.parse(row.files)), yieldSchema.parse(JSON.parse(row.yield))];
      return { ...row, study: JSON.parse(row.study), files, yield: estimate };
    } catch {
      throw damaged(db.name, `the run "${row.name}" cannot be read`);
    }
  });
}

/** The format that brought the table. An older project that is read-only has not been brought up to it. */
const FORMAT_WITH_REVIEWS = 2;

function readReviews(db: Connection, id: number): Reviews | undefined {
  if (formatOf(db) < FORMAT_WITH_REVIEWS) return undefined;
  const rows = db.prepare('SELECT rowid AS row, kind FROM reviews WHERE run_id = ?').all(id) as {
    row: number;
    kind: string;
  }[];
  const read = (row: number): unknown =>
    decode(readBlob(db, 'SELECT data FROM reviews WHERE rowid = ?', row) as Uint8Array);
  return rows.length > 0 ? Object.fromEntries(rows.map(({ row, kind }) => [kind, read(row)])) : undefined;
}

/** A project's runs. Once one has ended, only its name, its notes and the reviews beside it can change. */
export class RunHistory {
  constructor(private readonly access: Access) {}

  list(): RunSummary[] {
    return this.access.read(listRuns);
  }

  summary(id: number): RunSummary {
    const found = this.list().find((run) => run.id === id);
    if (!found) throw new InputError({ cause: 'this run is no longer in the project' });
    return found;
  }

  load(id: number): Run {
    const bytes = this.access.read((db) => readBlob(db, 'SELECT data FROM results WHERE run_id = ?', id));
    if (!bytes) throw new InputError({ cause: 'this run has no result' });
    const run = decode(bytes) as Run;
    const reviews = this.access.read((db) => readReviews(db, id));
    return reviews ? { ...run, attachments: { ...run.attachments, reviews } } : run;
  }

  /** Beside the run's result, in place of the last of its kind. */
  async keepReview(id: number, review: ReviewResult): Promise<void> {
    const data = await compress(encode(review));
    this.change('INSERT OR REPLACE INTO reviews (run_id, kind, data) VALUES (?, ?, ?)', id, review.request.kind, data);
  }

  /** On disk before any work is done, so that a run which the program does not outlive is found and marked. */
  begin(studyId: string, study: Study, name: string): number {
    const insert = `INSERT INTO runs (study_id, name, status, started_at, version, study) VALUES (?, ?, 'running', ?, ?, ?)`;
    const values = [studyId, name, Date.now(), VERSION, JSON.stringify(study)];
    return this.access.write((db) => Number(db.prepare(insert).run(values).lastInsertRowid));
  }

  async finish(id: number, run: Run): Promise<void> {
    const data = await compress(encode(run));
    const figures = [run.seconds, JSON.stringify(run.result.files), JSON.stringify(run.result.yield ?? null)];
    this.access.write((db) => {
      db.prepare('INSERT INTO results (run_id, data) VALUES (?, ?)').run(id, data);
      db.prepare(`UPDATE runs SET status = 'done', seconds = ?, files = ?, yield = ? WHERE id = ?`).run(...figures, id);
    });
  }

  fail(id: number, error: string): void {
    this.change(`UPDATE runs SET status = 'failed', error = ? WHERE id = ? AND status = 'running'`, error, id);
  }

  discard(id: number): void {
    this.change(`DELETE FROM runs WHERE id = ? AND status = 'running'`, id);
  }

  annotate(id: number, { name, notes }: { name?: string; notes?: string }): void {
    const update = 'UPDATE runs SET name = coalesce(?, name), notes = coalesce(?, notes) WHERE id = ?';
    this.change(update, name ?? null, notes ?? null, id);
  }

  /** A deleted run stays in the file until the project is closed, so that the deletion can be undone. */
  setDeleted(id: number, deleted: boolean): void {
    this.change('UPDATE runs SET deleted = ? WHERE id = ?', Number(deleted), id);
  }

  private change(statement: string, ...values: unknown[]): void {
    this.access.write((db) => db.prepare(statement).run(values));
  }
}
