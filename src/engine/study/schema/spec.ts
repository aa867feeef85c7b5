import * as z from 'zod';
import { quantity } from './quantity';

export const specSchema = z.strictObject({
  name: z.string().optional(),
  output: z.string(),
  min: quantity.optional(),
  max: quantity.optional(),
  from: quantity.optional(),
  to: quantity.optional(),
  /** The mask that it was taken from. */
  mask: z.strictObject({ name: z.string(), source: z.string() }).optional(),
});
export type Spec = z.infer<typeof specSchema>;
