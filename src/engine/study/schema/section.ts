import * as z from 'zod';
import { THIN_STRIP_CORRECTIONS } from '../../field/geometry';
import { LIMITS } from '../../limits';
import { count, quantity } from './quantity';

export const dielectricSchema = z.strictObject({
  thickness: quantity,
  dk: quantity,
  df: quantity.optional(),
  /** Where `dk` and `df` hold; default 1 GHz. */
  at: quantity.optional(),
});
export type Dielectric = z.infer<typeof dielectricSchema>;

const traceSchema = z.strictObject({
  on: count,
  x: quantity,
  width: quantity,
  thickness: quantity,
  topWidth: quantity.optional(),
  ground: z.boolean().optional(),
});
export type Trace = z.infer<typeof traceSchema>;

export const roughnessSchema = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('hammerstad'), rms: quantity }),
  z.strictObject({ model: z.literal('huray'), radius: quantity, surfaceRatio: quantity }),
  /** Huray's model from a foil's data sheet value Rz. */
  z.strictObject({ model: z.literal('cannonball'), rz: quantity }),
]);
export type Roughness = z.infer<typeof roughnessSchema>;

export const sectionSchema = z.strictObject({
  planes: z.enum(['bottom', 'both']),
  layers: z.array(dielectricSchema).min(1).max(LIMITS.layers),
  traces: z.array(traceSchema).min(1).max(LIMITS.traces),
  mask: dielectricSchema.optional(),
  /** S/m, or "ideal". */
  conductivity: quantity.optional(),
  roughness: roughnessSchema.optional(),
  /** Solves the traces as strips of no thickness, with this correction for it. */
  thinStrip: z.enum(THIN_STRIP_CORRECTIONS).optional(),
});
export type Section = z.infer<typeof sectionSchema>;
