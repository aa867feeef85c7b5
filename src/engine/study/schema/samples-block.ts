import * as z from 'zod';
import { count, quantity } from './quantity';
import { portChoiceSchema } from './touchstone-block';

export const samplesBlockSchema = z.strictObject({
  type: z.literal('samples'),
  name: z.string().optional(),
  files: z.string(),
  poles: count.optional(),
  length: quantity.optional(),
  ...portChoiceSchema.shape,
});
export type SamplesBlock = z.infer<typeof samplesBlockSchema>;
