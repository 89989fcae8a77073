const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for an object in keys, and on other threads. */
export function idOf(thing: object): number {
  const id = ids.get(thing) ?? ++lastId;
  ids.set(thing, id);
  return id;
}

/** Keeps what was made for the latest few ids. */
export class Recent<Value> {
  private readonly values = new Map<number, Value>();

  constructor(private readonly most: number) {}

  get(id: number, make: () => Value): Value {
    const value = this.values.get(id) ?? make();
    this.values.delete(id);
    this.values.set(id, value);
    if (this.values.size > this.most) this.values.delete(this.values.keys().next().value as number);
    return value;
  }
}
