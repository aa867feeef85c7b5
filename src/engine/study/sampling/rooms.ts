/** Buffers that all threads can write to, lent to batches by their number and used again. */
export class Rooms {
  private readonly free: Float64Array[] = [];
  private readonly lent = new Map<number, Float64Array>();

  constructor(private readonly size: number) {}

  lend(batch: number): Float64Array {
    const room = this.free.pop() ?? new Float64Array(new SharedArrayBuffer(8 * this.size));
    this.lent.set(batch, room);
    return room;
  }

  takeBack(batch: number): void {
    this.free.push(this.lent.get(batch) as Float64Array);
    this.lent.delete(batch);
  }
}
