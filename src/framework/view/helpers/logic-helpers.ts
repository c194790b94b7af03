import { hasRole, type Role } from '../../access/viewer';
import type { HelperCall, Helpers } from '../rendering';

// As `{{#if}}` sees it.
const isTrue = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

export const logicHelpers: Helpers = {
  eq: (_call, a: unknown, b: unknown) => a === b,
  not: (_call, value: unknown) => !isTrue(value),
  and: (_call, ...values: unknown[]) => values.every(isTrue),
  or: (_call, ...values: unknown[]) => values.find(isTrue),
  when: (_call, condition: unknown, then: unknown, otherwise?: unknown) =>
    isTrue(condition) ? then : otherwise,
  list: (_call, ...values: unknown[]) => values,
  option: (_call, value: unknown, label: string, hint?: string) => ({ value, label, hint }),
  viewerIs: ({ data }: HelperCall, role: Role) => hasRole(data.rendering.renderContext.viewer, role),
};
