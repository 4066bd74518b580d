/** A map whose changes are undone when the group that made them ends, as TeX's are. */
export class ScopedMap<Key, Value> {
  readonly #values = new Map<Key, Value | undefined>();
  /** For each open group, the values to put back; made when the group first changes something. */
  readonly #saved: (Map<Key, Value | undefined> | undefined)[] = [];
  /** While this is set, the values that pass it are not replaced. */
  keeps: ((value: Value) => boolean) | undefined;

  get(key: Key): Value | undefined {
    return this.#values.get(key);
  }

  set(key: Key, value: Value | undefined, global = false): void {
    const current = this.keeps && this.#values.get(key);
    if (current && this.keeps?.(current)) return;
    const top = this.#saved.length - 1;
    if (global) {
      for (let at = 0; at <= top; at++) this.#saved[at]?.delete(key);
    } else if (top >= 0) {
      const saved = this.#saved[top] ?? new Map<Key, Value | undefined>();
      this.#saved[top] = saved;
      if (!saved.has(key)) saved.set(key, this.#values.get(key));
    }
    this.#values.set(key, value);
  }

  *keys(): Iterable<Key> {
    for (const [key, value] of this.#values) if (value !== undefined) yield key;
  }

  enter(): void {
    this.#saved.push(undefined);
  }

  leave(): void {
    this.#saved.pop()?.forEach(this.#restore);
  }

  readonly #restore = (value: Value | undefined, key: Key) => this.#values.set(key, value);
}

/** Names one piece of a library's state, and gives its type and its first value. */
export class Slot<Value> {
  readonly initial: () => Value;

  constructor(initial: () => Value) {
    this.initial = initial;
  }
}

/** The state of every library, for one document. `set` lasts to the end of the group; the first value is shared. */
export class State extends ScopedMap<Slot<unknown>, unknown> {
  override get<Value>(slot: Slot<Value>): Value {
    let value = super.get(slot);
    if (value === undefined) {
      value = slot.initial();
      if (value !== undefined) super.set(slot, value, true);
    }
    return value as Value;
  }

  override set<Value>(slot: Slot<Value>, value: Value, global = false): void {
    super.set(slot, value, global);
  }
}

interface Link<Item> {
  item: Item;
  before: Link<Item> | undefined;
}

/** A list to which a group adds for as long as it lasts, without copying it. */
export class ScopedList<Item> {
  readonly #last = new Slot<Link<Item> | undefined>(() => undefined);

  add(state: State, item: Item): void {
    state.set(this.#last, { item, before: state.get(this.#last) });
  }

  all(state: State): Item[] {
    const items: Item[] = [];
    for (let link = state.get(this.#last); link; link = link.before) items.push(link.item);
    return items.reverse();
  }
}
