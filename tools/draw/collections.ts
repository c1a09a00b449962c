/** Lists of values by key. A key that was never added has an empty list. */
export class Lists<Key, Value> {
  readonly #lists = new Map<Key, Value[]>();

  add(key: Key, value: Value): void {
    const list = this.#lists.get(key);
    if (list) list.push(value);
    else this.#lists.set(key, [value]);
  }

  get(key: Key): readonly Value[] {
    return this.#lists.get(key) ?? [];
  }

  values(): Value[][] {
    return [...this.#lists.values()];
  }
}

/** Union-find. Every member starts in a group of its own. */
export class Groups<Member> {
  readonly #above = new Map<Member, Member>();

  /** The member that stands for this one's group. */
  leaderOf(member: Member): Member {
    const path: Member[] = [];
    let leader = member;
    for (; this.#above.has(leader); leader = this.#above.get(leader) as Member) path.push(leader);
    for (const step of path) this.#above.set(step, leader);
    return leader;
  }

  /** False if they were in one group already. */
  join(a: Member, b: Member): boolean {
    const [first, second] = [this.leaderOf(a), this.leaderOf(b)];
    if (first !== second) this.#above.set(second, first);
    return first !== second;
  }
}
