import * as z from 'zod';
import { checkStudy } from '../inspection/check-study';
import { runStudy } from '../run-study';
import { studySchema } from '../schema/study';
import { task } from './task';

const oneStudy = z.strictObject({ study: studySchema });

export const runTasks = {
  runStudy: task(oneStudy, ({ study }, host) => runStudy(study, host)),
  checkStudy: task(oneStudy, ({ study }, host) => checkStudy(study, host)),
};
