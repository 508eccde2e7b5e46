/** Longer keys are not kept, so that the memory is bounded. */
const LONGEST_KEY = 2 ** 16;

/** The values that were made last, by their keys. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string, make: () => Value): Value {
    const { values } = this;
    let value = values.get(key);
    if (value !== undefined) return value;
    value = make();
    if (values.size === this.capacity) values.delete(values.keys().next().value as string);
    if (key.length <= LONGEST_KEY) values.set(key, value);
    return value;
  }
}
