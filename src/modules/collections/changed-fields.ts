/** Writing only these keeps a request from undoing what another has saved since `before` was read. */
export function changedFields<Values extends object>(before: Values, after: Values): Partial<Values> {
  const entries = Object.entries(after).filter(([field, value]) => before[field as keyof Values] !== value);
  return Object.fromEntries(entries) as Partial<Values>;
}
