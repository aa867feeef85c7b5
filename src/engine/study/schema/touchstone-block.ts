import * as z from 'zod';
import { LIMITS } from '../../limits';
import { count } from './quantity';

/** The keys of every block that reads Touchstone files. Ports are the file's own numbers. */
export const portChoiceSchema = z.strictObject({
  near: z.array(count).min(1).max(LIMITS.conductors).optional(),
  far: z.array(count).min(1).max(LIMITS.conductors).optional(),
  flip: z.boolean().optional(),
});
export type PortChoice = z.infer<typeof portChoiceSchema>;

export const touchstoneBlockSchema = z.strictObject({
  type: z.literal('touchstone'),
  name: z.string().optional(),
  file: z.string(),
  ...portChoiceSchema.shape,
});
export type TouchstoneBlock = z.infer<typeof touchstoneBlockSchema>;
