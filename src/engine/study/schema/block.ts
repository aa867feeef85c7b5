import * as z from 'zod';
import { lineBlockSchema } from './line-block';
import { macromodelBlockSchema } from './macromodel-block';
import { quantityForEach } from './quantity';
import { samplesBlockSchema } from './samples-block';
import { touchstoneBlockSchema } from './touchstone-block';

const name = z.string().optional();
const branch = { name, r: quantityForEach.optional(), l: quantityForEach.optional(), c: quantityForEach.optional() };

export const blockSchema = z.discriminatedUnion('type', [
  lineBlockSchema,
  touchstoneBlockSchema,
  samplesBlockSchema,
  macromodelBlockSchema,
  z.strictObject({ type: z.literal('series'), ...branch }),
  z.strictObject({ type: z.literal('shunt'), ...branch }),
  z.strictObject({ type: z.literal('delay'), name, time: quantityForEach }),
  z.strictObject({
    type: z.literal('stub'),
    name,
    impedance: quantityForEach,
    length: quantityForEach,
    dk: quantityForEach,
    df: quantityForEach.optional(),
  }),
]);
export type Block = z.infer<typeof blockSchema>;
export type BlockType = Block['type'];
export type BlockOf<Type extends BlockType> = Extract<Block, { type: Type }>;
