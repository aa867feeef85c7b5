import * as z from 'zod';
import type { Run } from '../result';
import { studySchema } from '../schema/study';
import type { StudyCheck } from '../study-check';
import { task } from './task';

const oneStudy = z.strictObject({ study: studySchema });

export const runTasks = {
  runStudy: task(oneStudy, (): Promise<Run> => Promise.reject(new Error('the engine cannot run studies yet'))),
  checkStudy: task(oneStudy, (): StudyCheck => ({ problems: [], warnings: [], blocks: [] })),
};
