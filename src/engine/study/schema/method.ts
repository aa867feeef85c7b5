import * as z from 'zod';
import { LIMITS } from '../../limits';
import { count } from './quantity';

const samplerSchema = z.enum(['sobol', 'latin-hypercube', 'random']);
export type SamplerName = z.infer<typeof samplerSchema>;

/** Every method ends by drawing boards: from the study itself, or from its expansion. */
const drawing = {
  samples: count.max(LIMITS.samples).optional(),
  seed: z.int().min(0).max(0xffffffff).optional(),
  sampler: samplerSchema.optional(),
  /** Where hardly any board fails: the boards to spend on estimating the rate, or false for none. Default: chosen. */
  rareFailures: z
    .union([z.boolean(), z.int().min(4000).max(1e7)], {
      error: 'must be true, false, or a count of boards from 4000 to 1e7',
    })
    .optional(),
};

export const methodSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('auto'), ...drawing }),
  z.strictObject({ type: z.literal('monte-carlo'), ...drawing }),
  z.strictObject({ type: z.literal('galerkin'), order: count.optional(), ...drawing }),
  z.strictObject({ type: z.literal('regression'), order: count.optional(), ...drawing }),
]);
export type Method = z.infer<typeof methodSchema>;
