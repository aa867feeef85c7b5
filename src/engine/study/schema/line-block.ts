import * as z from 'zod';
import { LIMITS } from '../../limits';
import { count, quantity } from './quantity';

export const lineBlockSchema = z.strictObject({
  type: z.literal('line'),
  name: z.string().optional(),
  section: z.string().optional(),
  /** An RLGC table, in place of `section`. */
  table: z.string().optional(),
  length: quantity,
  solver: z.enum(['cascade', 'perturbation']).optional(),
  segments: count.max(LIMITS.segments).optional(),
  /** Of the perturbation. */
  refinements: z.int().min(0).max(20).optional(),
});
export type LineBlock = z.infer<typeof lineBlockSchema>;
