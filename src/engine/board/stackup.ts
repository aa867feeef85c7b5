import * as z from 'zod';
import { quantity } from '../study/schema/quantity';
import { dielectricSchema, roughnessSchema, sectionSchema } from '../study/schema/section';

const named = { id: z.string(), name: z.string() };

export const stackupLayerSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('mask'), ...named, ...dielectricSchema.shape }),
  z.strictObject({
    kind: z.literal('dielectric'),
    ...named,
    material: z.string().optional(),
    ...dielectricSchema.shape,
  }),
  z.strictObject({
    kind: z.literal('copper'),
    ...named,
    role: z.enum(['signal', 'plane']),
    thickness: quantity,
    roughness: roughnessSchema.optional(),
  }),
]);
export type StackupLayer = z.infer<typeof stackupLayerSchema>;

/** Top to bottom, as on a fabrication drawing. */
export const stackupSchema = z.array(stackupLayerSchema);
export type Stackup = z.infer<typeof stackupSchema>;

/** Traces on the board's copper layers. The dielectrics, the mask and the copper come from the stack-up. */
export const stackupSectionSchema = z.strictObject({
  source: z.literal('stackup'),
  /** Ids of the one or two copper layers that serve as planes. */
  planes: z.array(z.string()).min(1).max(2),
  traces: z.array(
    z.strictObject({
      /** Id of a copper layer. */
      layer: z.string(),
      x: quantity,
      width: quantity,
      topWidth: quantity.optional(),
      ground: z.boolean().optional(),
    }),
  ),
  conductivity: quantity.optional(),
});

/** A section with layers of its own, as a study file has it. */
export const ownSectionSchema = z.strictObject({ source: z.literal('own'), ...sectionSchema.shape });

export const boardSectionSchema = z.discriminatedUnion('source', [stackupSectionSchema, ownSectionSchema]);
export type BoardSection = z.infer<typeof boardSectionSchema>;
