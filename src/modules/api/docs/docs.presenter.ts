import { groupBy } from '../../../framework';
import type { Endpoint } from './endpoints.service';

interface Schema {
  type?: string;
  title?: string;
  format?: string;
  description?: string;
  maxLength?: number;
  enum?: readonly unknown[];
  items?: Schema;
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
}

interface FieldView extends Pick<Schema, 'description' | 'maxLength'> {
  name: string;
  type: string;
  isRequired?: boolean;
}

export function presentEndpoints(endpoints: Endpoint[]): object[] {
  return [...groupBy(endpoints, ({ group }) => group)].map(([name, group]) => ({
    name,
    endpoints: group.map(({ method, path, summary, role, parameters, body, status, returns, isPaged }) => ({
      path,
      summary,
      status,
      isPaged,
      method: method.toUpperCase(),
      isWrite: method !== 'get',
      needsToken: role !== 'guest',
      parameters: parameters.map(({ name, description, required, schema }) => ({
        name,
        description,
        isRequired: required,
        type: typeOf(schema),
      })),
      takes: fieldsOf(body, body?.required),
      returns: fieldsOf(returns),
    })),
  }));
}

function fieldsOf(schema: Schema | undefined, required: string[] = []): FieldView[] {
  return Object.entries(schema?.properties ?? {}).map(([name, field]) => ({
    name,
    type: typeOf(field),
    isRequired: required.includes(name),
    description: field.description,
    maxLength: field.maxLength,
  }));
}

function typeOf({ type = '', format, items, anyOf, properties, enum: choices }: Schema): string {
  if (anyOf) return anyOf.map(typeOf).join(' | ');
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(' | ');
  if (properties) return `{ ${Object.keys(properties).join(', ')} }`;
  return items ? `${typeOf(items)}[]` : (format ?? type);
}
