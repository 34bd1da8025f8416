import { compilePattern, splitPath } from "./pattern";

const REMEMBERED_PATTERNS = 1024;

/** Listeners by address. Any number may share one, and they may come and go while a message is being handed out. */
export class AddressTree<Listener> {
  readonly children = new Map<string, AddressTree<Listener>>();
  readonly listeners = new Set<Listener>();
  /** Controllers repeat their addresses, so what those matched is kept until the tree changes. */
  private matched: Map<string, readonly Listener[]> | undefined;

  /** Returns the way to remove it. */
  add(address: string, listener: Listener): () => void {
    const names = splitPath(address);
    let node: AddressTree<Listener> = this;
    for (const name of names) {
      const child = node.children.get(name) ?? new AddressTree<Listener>();
      node.children.set(name, child);
      node = child;
    }
    node.listeners.add(listener);
    this.matched = undefined;
    return () => this.remove(names, listener);
  }

  match(pattern: string): readonly Listener[] {
    const known = this.matched?.get(pattern);
    if (known) return known;
    let nodes: AddressTree<Listener>[] = [this];
    for (const part of compilePattern(pattern)) {
      nodes = nodes.flatMap(({ children }) =>
        typeof part === "string"
          ? (children.get(part) ?? [])
          : [...children].filter(([name]) => part(name)).map(([, child]) => child),
      );
    }
    const found = nodes.flatMap(({ listeners }) => [...listeners]);
    if (!this.matched || this.matched.size === REMEMBERED_PATTERNS) this.matched = new Map();
    this.matched.set(pattern, found);
    return found;
  }

  /** The node at a plain address. */
  find(address: string): AddressTree<Listener> | undefined {
    const names = splitPath(address).filter(Boolean);
    return names.reduce<AddressTree<Listener> | undefined>((node, name) => node?.children.get(name), this);
  }

  all(): Listener[] {
    return [...this.listeners, ...[...this.children.values()].flatMap((child) => child.all())];
  }

  private remove([name, ...deeper]: string[], listener: Listener): void {
    this.matched = undefined;
    if (name === undefined) this.listeners.delete(listener);
    const child = this.children.get(name);
    child?.remove(deeper, listener);
    if (child?.listeners.size === 0 && child.children.size === 0) this.children.delete(name);
  }
}
