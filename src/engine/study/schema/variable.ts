import * as z from 'zod';
import { quantity } from './quantity';

export const variableSchema = z.discriminatedUnion('distribution', [
  z.strictObject({ distribution: z.undefined().optional(), nominal: quantity, tolerance: quantity }),
  z.strictObject({
    distribution: z.literal('normal'),
    mean: quantity,
    sigma: quantity,
    min: quantity.optional(),
    max: quantity.optional(),
    /** Makes it a random profile along the line that uses it. */
    correlationLength: quantity.optional(),
  }),
  z.strictObject({ distribution: z.literal('uniform'), min: quantity, max: quantity }),
  /** `mean` and `sigma` are the variable's own, not its logarithm's. */
  z.strictObject({ distribution: z.literal('lognormal'), mean: quantity, sigma: quantity }),
  z.strictObject({ distribution: z.literal('triangular'), min: quantity, mode: quantity.optional(), max: quantity }),
  z.strictObject({
    distribution: z.literal('beta'),
    alpha: quantity,
    beta: quantity,
    min: quantity.optional(),
    max: quantity.optional(),
  }),
  z.strictObject({
    distribution: z.literal('measured'),
    values: z.array(quantity).optional(),
    file: z.string().optional(),
    column: z.string().optional(),
  }),
]);
export type Variable = z.infer<typeof variableSchema>;

export const correlationSchema = z.tuple([z.string(), z.string(), z.number().min(-1).max(1)]);
export type Correlation = z.infer<typeof correlationSchema>;
