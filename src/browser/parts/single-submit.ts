const PAUSE_MS = 1500;

/** The server acts on a double click once anyway. This spares it, and the first answer is not thrown away. */
export function sendFormsOnce(): void {
  const sentAt = new WeakMap<EventTarget, number>();
  document.addEventListener('submit', (event) => {
    const form = event.target as HTMLFormElement;
    if (event.defaultPrevented || form.method !== 'post') return;
    if (event.timeStamp - (sentAt.get(form) ?? -PAUSE_MS) < PAUSE_MS) event.preventDefault();
    else sentAt.set(form, event.timeStamp);
  });
}
