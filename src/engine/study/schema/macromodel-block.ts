import * as z from 'zod';
import { LIMITS } from '../../limits';
import { count, quantity } from './quantity';
import { portChoiceSchema } from './touchstone-block';

export const macromodelBlockSchema = z.strictObject({
  type: z.literal('macromodel'),
  name: z.string().optional(),
  table: z.string().optional(),
  /** A glob of runs that carry their parameters in their own headers, in place of `table`. */
  files: z.string().optional(),
  order: count.max(LIMITS.order).optional(),
  /** A swept parameter's value in the study. Default: the variable, or the defined name, that has its name. */
  parameters: z.record(z.string().min(1), quantity).optional(),
  ...portChoiceSchema.shape,
});
export type MacromodelBlock = z.infer<typeof macromodelBlockSchema>;

export const planOptionsSchema = z.strictObject({
  /** Default: all that have a spread. */
  variables: z.array(z.string()).optional(),
  order: count.max(LIMITS.order).optional(),
  design: z.enum(['grid', 'optimal']).optional(),
  /** Of the files that the solver will write, which their names must show. */
  ports: count.max(LIMITS.ports).optional(),
});
export type PlanOptions = z.infer<typeof planOptionsSchema>;
