/** A fault that whoever runs the site can mend. Commands print its message alone, without a stack. */
export class OperatorError extends Error {}

export function messageOf(error: unknown): string {
  const { message, code } = (error ?? {}) as { message?: string; code?: string };
  return message || code || String(error);
}

/** Native drivers and Node itself name their errors by `code`, which is safer to match than a class. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null | undefined)?.code;
}
