import { Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { TSchema } from '@sinclair/typebox';
import { type Role, Settings } from '../../../framework';
import { Routes } from '../../../framework/http';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../api.decorators';
import { apiPath } from '../api.paths';
import { type Operation, operationOf } from '../operation';
import { type FormSchema, formSchema } from './form-schema';

export interface Parameter {
  name: string;
  in: 'path' | 'query';
  required: boolean;
  description?: string;
  schema: object;
}

export interface Endpoint {
  id: string;
  method: string;
  /** Below /api/v1, with `{id}` for a parameter. */
  path: string;
  group: string;
  summary: string;
  role?: Role;
  parameters: Parameter[];
  body?: FormSchema;
  status: number;
  returns?: TSchema;
  isPaged?: boolean;
  mayWait?: boolean;
}

const PAGING: Parameter[] = [
  { name: 'page', in: 'query', required: false, schema: { type: 'integer', minimum: 1, default: 1 } },
  {
    name: 'perPage',
    in: 'query',
    required: false,
    schema: { type: 'integer', minimum: 1, maximum: MAX_PAGE_SIZE, default: DEFAULT_PAGE_SIZE },
  },
];

/** The API as it is running: every documented route of a module that is on. */
@Injectable()
export class Endpoints {
  constructor(
    private readonly routes: Routes,
    private readonly reflector: Reflector,
    private readonly settings: Settings,
  ) {}

  all(): Endpoint[] {
    return this.routes.all().flatMap((each) => {
      const { name, method, path: route, role, controller } = each;
      const operation = operationOf(each, this.reflector);
      if (!operation || !this.settings.isOnFor(controller.constructor)) return [];
      const { summary, returns, isPaged, takes, mayWait } = operation;
      const path = route.slice(apiPath().length).replace(/:(\w+)/g, '{$1}');
      return {
        method,
        path,
        summary,
        role,
        returns,
        isPaged,
        mayWait,
        id: name.replace(/(Api)?Controller/, ''),
        group: path.split('/')[1] ?? '',
        parameters: parametersOf(path, operation),
        body: takes && formSchema(takes, { isPartial: method === 'patch' }),
        status: returns ? (method === 'post' ? 201 : 200) : 204,
      };
    });
  }
}

function parametersOf(path: string, { query = {}, isPaged }: Operation): Parameter[] {
  const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = '']): Parameter => ({
    name,
    in: 'path',
    required: true,
    schema: { type: name === 'id' ? 'integer' : 'string' },
  }));
  const filters = Object.entries(query).map(([name, description]): Parameter => ({
    name,
    description,
    in: 'query',
    required: false,
    schema: { type: 'string' },
  }));
  return [...inPath, ...filters, ...(isPaged ? PAGING : [])];
}
