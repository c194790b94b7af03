export function find<Kind extends Element>(root: ParentNode, selector: string, kind: new () => Kind): Kind {
  const element = root.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${selector}`);
  return element;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Calls `action` once the typing has paused. */
export function afterPause(
  milliseconds: number,
  action: () => Promise<void> | void,
): (() => void) & { cancel(): void } {
  let timer: number | undefined;
  const cancel = (): void => clearTimeout(timer);
  const restart = (): void => {
    cancel();
    timer = setTimeout(() => void action(), milliseconds);
  };
  return Object.assign(restart, { cancel });
}
