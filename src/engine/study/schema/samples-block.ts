import * as z from 'zod';
import { LIMITS } from '../../limits';
import { count, quantity } from './quantity';
import { portChoiceSchema } from './touchstone-block';

export const samplesBlockSchema = z.strictObject({
  type: z.literal('samples'),
  name: z.string().optional(),
  files: z.string(),
  /** Other boards of the same kind, to test the model on. Without them, some of `files` are held out for that. */
  validation: z.string().optional(),
  poles: count.max(LIMITS.poles).optional(),
  model: z.enum(['rational', 'direct']).optional(),
  bandwidth: z.enum(['corrected', 'plain']).optional(),
  passivity: z.enum(['reject', 'repair']).optional(),
  length: quantity.optional(),
  ...portChoiceSchema.shape,
});
export type SamplesBlock = z.infer<typeof samplesBlockSchema>;
