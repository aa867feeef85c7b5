import * as z from 'zod';
import { count } from './quantity';
import { portChoiceSchema } from './touchstone-block';

export const macromodelBlockSchema = z.strictObject({
  type: z.literal('macromodel'),
  name: z.string().optional(),
  table: z.string().optional(),
  /** A glob of runs that carry their parameters in their own headers, in place of `table`. */
  files: z.string().optional(),
  order: count.optional(),
  ...portChoiceSchema.shape,
});
export type MacromodelBlock = z.infer<typeof macromodelBlockSchema>;
