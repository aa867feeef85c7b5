import * as z from 'zod';
import { LIMITS } from '../../limits';
import { aggressorSchema } from './aggressor';
import { blockSchema } from './block';
import { methodSchema } from './method';
import { count, identifier, quantity } from './quantity';
import { sectionSchema } from './section';
import { specSchema } from './spec';
import { eyeSchema, tdrSchema } from './time-domain';
import { correlationSchema, variableSchema } from './variable';

const terminationSchema = z.strictObject({
  volts: quantity.optional(),
  r: quantity.optional(),
  l: quantity.optional(),
  c: quantity.optional(),
});
export type Termination = z.infer<typeof terminationSchema>;

const sweepSchema = z.strictObject({
  start: quantity,
  stop: quantity,
  points: count.max(LIMITS.points),
  spacing: z.enum(['linear', 'log']).optional(),
});
export type Sweep = z.infer<typeof sweepSchema>;

/** The keys that say what to compute, as against what the board is. */
export const analysisSchema = z.strictObject({
  link: z.array(blockSchema).max(LIMITS.blocks).optional(),
  aggressors: z.array(aggressorSchema).max(LIMITS.aggressors).optional(),
  near: z.array(terminationSchema).optional(),
  far: z.array(terminationSchema).optional(),
  frequencies: sweepSchema.optional(),
  reference: quantity.optional(),
  tdr: tdrSchema.optional(),
  eye: eyeSchema.optional(),
  outputs: z.array(z.string()).max(LIMITS.outputs).optional(),
  specs: z.array(specSchema).max(LIMITS.outputs).optional(),
  method: methodSchema.optional(),
});

function entriesAtMost(most: number): z.core.$ZodCheck<object> {
  return z.refine((record: object) => Object.keys(record).length <= most, `takes at most ${most} entries`);
}

export const studySchema = z.strictObject({
  /** Where an editor finds the JSON Schema. */
  $schema: z.string().optional(),
  format: z.literal(1, { error: 'must be 1, the only study format that this version reads' }),
  name: z.string(),
  description: z.string().optional(),
  variables: z.record(identifier, variableSchema).check(entriesAtMost(LIMITS.variables)).optional(),
  correlations: z.array(correlationSchema).optional(),
  define: z.record(identifier, quantity).check(entriesAtMost(LIMITS.definitions)).optional(),
  sections: z.record(z.string().min(1), sectionSchema).check(entriesAtMost(LIMITS.sections)).optional(),
  ...analysisSchema.shape,
});
export type Study = z.infer<typeof studySchema>;
