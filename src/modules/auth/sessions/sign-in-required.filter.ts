import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { Request, Response } from 'express';
import { formFor, localPath, redirect, type Reply, SignInRequired, view } from '../../../framework';
import { Secret } from '../../../framework/config';
import { keptFormOf } from '../../../framework/forms';
import { failureOf, isWrite, problemOf, refererPath, Responder, wantsJson } from '../../../framework/http';
import { signInPath } from '../auth.paths';
import { SignInForm } from '../forms/sign-in.form';

/** Sends a guest to sign in and then back. What they had typed travels inside the sign-in form. */
@Catch(SignInRequired)
export class SignInRequiredFilter implements ExceptionFilter {
  constructor(
    private readonly responder: Responder,
    private readonly secret: Secret,
  ) {}

  async catch(error: SignInRequired, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    const reply = wantsJson(request) ? problemOf(failureOf(error)) : this.prompt(request);
    response.send(await this.responder.prepare(reply, request, response));
  }

  private prompt(request: Request): Reply {
    const kept = keptFormOf(request);
    if (!kept)
      return redirect(signInPath(isWrite(request) ? refererPath(request) : localPath(request.originalUrl)));
    const form = formFor(SignInForm, { kept: this.secret.seal('kept form', kept) });
    return view('auth/sign-in', { form, kept }).withStatus(401);
  }
}
