import * as z from 'zod';
import { WINDOW_NAMES } from '../../signal/windows';
import { quantity } from './quantity';

export const tdrSchema = z.strictObject({
  riseTime: quantity.optional(),
  window: z.enum(WINDOW_NAMES).optional(),
  stop: quantity.optional(),
});

export const eyeSchema = z.strictObject({
  symbolRate: quantity.optional(),
  modulation: z.enum(['NRZ', 'PAM4']).optional(),
  swing: quantity.optional(),
  riseTime: quantity.optional(),
  errorRate: quantity.optional(),
  noise: quantity.optional(),
  neighbours: z.enum(['same', 'opposite', 'quiet']).optional(),
  ffe: z.array(quantity).min(1).max(32).optional(),
  ctle: z.strictObject({ dcGain: quantity, zero: quantity, poles: z.array(quantity).min(1).max(4) }).optional(),
  dfe: z.strictObject({ taps: z.int().min(0).max(64), limit: quantity.optional() }).optional(),
});
export type EyeSettings = z.infer<typeof eyeSchema>;
