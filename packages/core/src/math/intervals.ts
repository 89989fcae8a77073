/** Disjoint intervals in rising order, which can only shrink. Pieces shorter than `shortest` vanish. */
export class Intervals {
  /** The start and end of each interval, up to `2 * count`. */
  readonly ends: number[] = [0.5, 0.5];
  count = 0;
  shortest = 0;

  reset(from: number, to: number, shortest: number): void {
    this.ends[0] = from;
    this.ends[1] = to;
    this.count = to - from >= shortest ? 1 : 0;
    this.shortest = shortest;
  }

  remove(from: number, to: number): void {
    const { ends, shortest } = this;
    for (let i = 2 * this.count - 2; i >= 0 && ends[i + 1] > from; i -= 2) {
      if (ends[i] >= to) continue;
      const keepsStart = from - ends[i] >= shortest;
      const keepsEnd = ends[i + 1] - to >= shortest;
      if (keepsStart && keepsEnd) {
        while (ends.length < 2 * this.count + 2) ends.push(0);
        for (let j = 2 * this.count++ - 1; j > i; j--) ends[j + 2] = ends[j];
        ends[i + 1] = from;
        ends[i + 2] = to;
      } else if (keepsStart) ends[i + 1] = from;
      else if (keepsEnd) ends[i] = to;
      else {
        this.count--;
        for (let j = i; j < 2 * this.count; j++) ends[j] = ends[j + 2];
      }
    }
  }

  /** Joins intervals whose gap is only rounding error, such as the shadow of a face seen edge-on. */
  closeHairlines(): void {
    const { ends } = this;
    let last = 1;
    for (let i = 2; i < 2 * this.count; i += 2) {
      if (ends[i] - ends[last] > 1e-8) {
        ends[last + 1] = ends[i];
        last += 2;
      }
      ends[last] = ends[i + 1];
    }
    this.count = Math.min(this.count, (last + 1) / 2);
  }

  /** Removes whatever `other` holds. */
  removeAll(other: Intervals): void {
    for (let i = 0; i < 2 * other.count; i += 2) this.remove(other.ends[i], other.ends[i + 1]);
  }
}
