// A browser that translates the page swaps its text nodes for <font> elements. Yew keeps the old nodes, so its later
// changes would go unseen, or throw. Just before it touches such a node, this undoes the swap in that element; the
// translator then finds the new text by itself.

(() => {
  /** @type {WeakMap<Node, MutationRecord[]>} The translator's changes to each element. */
  const changes = new WeakMap();
  /** @type {WeakMap<Node, Node>} The element that each displaced node belongs in. */
  const homes = new WeakMap();
  const { insertBefore, removeChild } = Node.prototype;

  /** @param {MutationRecord[]} records */
  function note(records) {
    const addsFont = (/** @type {MutationRecord} */ record) =>
      [...record.addedNodes].some((node) => node.nodeName === "FONT");
    const translated = new Set(records.filter(addsFont).map((record) => record.target));
    for (const record of records.filter((record) => translated.has(record.target))) {
      changes.set(record.target, [...(changes.get(record.target) ?? []), record]);
      for (const node of record.removedNodes) homes.set(node, record.target);
    }
  }
  const observer = new MutationObserver(note);
  observer.observe(document, { childList: true, subtree: true });

  /** @param {Node | null} node */
  function restore(node) {
    const home = node && !node.parentNode && homes.get(node);
    if (!home) return;
    note(observer.takeRecords());
    for (const { addedNodes, removedNodes, nextSibling } of (changes.get(home) ?? []).reverse()) {
      for (const added of addedNodes) if (added.parentNode === home) removeChild.call(home, added);
      const next = nextSibling?.parentNode === home ? nextSibling : null;
      for (const removed of removedNodes) insertBefore.call(home, removed, next);
    }
    changes.delete(home);
    observer.takeRecords();
  }

  const value = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(Node.prototype, "nodeValue"));
  Object.defineProperty(Node.prototype, "nodeValue", {
    ...value,
    set(text) {
      restore(this);
      value.set?.call(this, text);
    },
  });
  Object.assign(Node.prototype, {
    /** @type {(this: Node, child: Node) => Node} */
    removeChild(child) {
      restore(child);
      return removeChild.call(this, child);
    },
    /** @type {(this: Node, node: Node, next: Node | null) => Node} */
    insertBefore(node, next) {
      restore(next);
      return insertBefore.call(this, node, next);
    },
  });
})();
