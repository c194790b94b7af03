import { isDeepStrictEqual } from 'node:util';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants';
import type { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum';
import { ExternalContextCreator, Reflector } from '@nestjs/core';
import { RouteParamsFactory } from '@nestjs/core/router/route-params-factory';
import type { Request } from 'express';
import { type Observable, of } from 'rxjs';
import { Document, FormState, phrase, problemsWith } from '../../framework';
import { Routes } from '../../framework/http';
import { firstCharacters } from '../../framework/text';
import { type Operation, operationOf } from './operation';

const MAX_NAMED = 50;

/** A form passes over the fields that it lacks. A program has to be told, or it would believe that they were saved. */
@Injectable()
export class UnknownFields implements NestInterceptor {
  constructor(
    private readonly reflector: Reflector,
    private readonly routes: Routes,
    private readonly contexts: ExternalContextCreator,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const sent = (context.switchToHttp().getRequest<Request>().body ?? {}) as Record<string, unknown>;
    const operation = Object.keys(sent).length > 0 ? this.operationIn(context) : undefined;
    if (!operation) return next.handle();

    const form = operation.takes ? new operation.takes() : {};
    const unknown = Object.keys(sent).filter((field) => !Object.hasOwn(form, field));
    const readable = (operation.returns?.properties ?? {}) as object;
    const current = unknown.some((field) => field in readable) ? await this.currentItem(context) : {};
    const refused = new FormState({});
    for (const field of unknown) {
      if (refused.errors.size === MAX_NAMED) break;
      if (!Object.hasOwn(current, field))
        refused.errors.set(firstCharacters(field, 100), phrase('This request does not take that field.'));
      else if (!isDeepStrictEqual(current[field], sent[field]))
        refused.errors.set(field, phrase('That field cannot be changed here.'));
    }
    return refused.errors.size > 0 ? of(problemsWith(refused)) : next.handle();
  }

  private operationIn(context: ExecutionContext): Operation | undefined {
    const route = this.routes
      .all()
      .find(
        ({ action, controller }) =>
          action === context.getHandler() && controller.constructor === context.getClass(),
      );
    return route && operationOf(route, this.reflector);
  }

  /** What a GET of the address gives. Programs often change one field of that, and send it all back. */
  private async currentItem(context: ExecutionContext): Promise<Record<string, unknown>> {
    const request = context.switchToHttp().getRequest<Request>();
    const { path: own } = request.route as { path: string };
    const route = this.routes.all().find(({ method, path }) => method === 'get' && path === own);
    if (request.method !== 'PATCH' || !route) return {};
    const parameters = new RouteParamsFactory();
    const show = this.contexts.create(
      route.controller,
      route.action as (...parameters: unknown[]) => unknown,
      route.action.name,
      ROUTE_ARGS_METADATA,
      {
        exchangeKeyForValue: (type: RouteParamtypes, data): unknown =>
          parameters.exchangeKeyForValue(type, data as string, {
            req: request,
            res: request.res,
            next: () => undefined,
          }),
      },
      undefined,
      undefined,
      { guards: false, interceptors: false, filters: false },
    );
    const reply: unknown = await show(...context.getArgs<unknown[]>());
    return reply instanceof Document ? (JSON.parse(reply.body) as Record<string, unknown>) : {};
  }
}
