import type { Visitor } from './visitor';

export const LINK = 'See https://outside.example/offer';

export const report = (reporter: Visitor, type: string, { id }, reason = 'Not nice') =>
  reporter.post(`/report/${type}/${id}`, { reason });

export const decide = (
  staff: Visitor,
  decision: string,
  type: string,
  { id },
  reason = 'Against the rules',
) => staff.post(`/admin/moderation/items/${type}/${id}/${decision}`, { reason });

export async function queueOf(staff: Visitor, page = 1) {
  return (await staff.visit(`/admin/moderation?page=${page}`)).texts('.queue-entry h2');
}

export async function logOf(staff: Visitor, query = '') {
  return (await staff.visit(`/admin/log${query}`)).texts('.table td:first-child');
}
