import type { TSchema } from '@sinclair/typebox';
import { groupBy } from '../../../framework';
import { pageOf, ProblemResource } from '../resources';
import type { Endpoint } from './endpoints.service';

/** An OpenAPI 3.1 document. */
export function openApiDocument(endpoints: Endpoint[], site: { name: string; apiUrl: string }): object {
  const schemas: Record<string, TSchema> = {};
  const contentOf = (type: string, schema: TSchema): object => {
    schemas[schema.title ?? ''] = schema;
    return { [type]: { schema: { $ref: `#/components/schemas/${schema.title ?? ''}` } } };
  };

  const operationOf = ({
    id,
    group,
    summary,
    role,
    parameters,
    body,
    status,
    returns,
    isPaged,
    mayWait,
  }: Endpoint): object => ({
    operationId: id,
    tags: [group],
    summary,
    parameters,
    security: role === 'guest' ? [{}, { token: [] }] : [{ token: [] }],
    requestBody: body && { required: true, content: { 'application/json': { schema: body } } },
    responses: {
      [status]: {
        description: 'Success.',
        content: returns && contentOf('application/json', isPaged ? pageOf(returns) : returns),
      },
      ...(mayWait &&
        returns && {
          202: {
            description: 'The change waits for a moderator.',
            content: contentOf('application/json', returns),
          },
        }),
      default: {
        description: 'A problem, by RFC 9457.',
        content: contentOf('application/problem+json', ProblemResource),
      },
    },
  });

  const paths = [...groupBy(endpoints, ({ path }) => path)].map(([path, group]): [string, object] => [
    path,
    Object.fromEntries(group.map((endpoint) => [endpoint.method, operationOf(endpoint)])),
  ]);
  return {
    openapi: '3.1.0',
    info: { title: `${site.name} API`, version: '1' },
    servers: [{ url: site.apiUrl }],
    paths: Object.fromEntries(paths),
    components: { schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
