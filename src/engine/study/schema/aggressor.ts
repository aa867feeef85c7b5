import * as z from 'zod';
import { count } from './quantity';

/** A file of crosstalk: from another lane's transmitter to the receiver of one of the link's lanes. */
export const aggressorSchema = z.strictObject({
  name: z.string().optional(),
  /** Whether its transmitter is at the receiver's end of the link (near-end crosstalk) or at the other. */
  type: z.enum(['next', 'fext']),
  file: z.string(),
  /** The file's ports that the aggressor drives, and those of the victim: one each, or a pair each. */
  input: z.array(count).min(1).max(2).optional(),
  output: z.array(count).min(1).max(2).optional(),
  /** The link's pair that it disturbs, or the conductor if the file is single-ended. */
  victim: count.optional(),
  /** The name of the block whose crosstalk it is. Without it, the file is of the whole link. */
  block: z.string().optional(),
});
export type Aggressor = z.infer<typeof aggressorSchema>;
