/** A cache that drops the value that was least recently used. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  /** The value that is kept under `key`, or else a new one. */
  get(key: string, make: () => Value): Value {
    const { values } = this;
    const value = values.has(key) ? (values.get(key) as Value) : make();
    values.delete(key);
    values.set(key, value);
    for (const oldest of [...values.keys()].slice(0, -this.capacity)) values.delete(oldest);
    return value;
  }

  forget(key: string): void {
    this.values.delete(key);
  }
}
