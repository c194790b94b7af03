import {
  type ArgumentsHost,
  type CanActivate,
  Catch,
  type ExceptionFilter,
  type ExecutionContext,
  Injectable,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import { Allow, phrase, redirect, Refusal, type Role, Settings } from '../../../../framework';
import { viewerOf } from '../../../../framework/access';
import { isWrite, Responder, wantsJson } from '../../../../framework/http';
import { LanguageController } from '../../account/language.controller';
import type { Member } from '../../entities/member.entity';
import { SignInController } from '../../sessions/sign-in.controller';
import { AuthenticatorAppController } from '../app/authenticator-app.controller';
import { PasskeysController } from '../passkeys/passkeys.controller';
import { SecondStepController } from '../sign-in/second-step.controller';
import { TwoFactorController } from '../two-factor.controller';
import { twoFactorPath } from '../two-factor.paths';
import { needsSecondFactor } from '../two-factor.policy';

const WAYS_ON = new Set<object>([
  AuthenticatorAppController,
  LanguageController,
  PasskeysController,
  SecondStepController,
  SignInController,
  TwoFactorController,
]);

class SetUpFirst extends Error {}

/** Staff who must have a second factor and lack one can set one up or sign out, and nothing else. */
@Injectable()
export class StaffGate implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly settings: Settings,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<Request>();
    const viewer = viewerOf(request);
    if (!needsSecondFactor(viewer, this.settings) || (viewer as Member).twoFactorSince) return true;
    if (WAYS_ON.has(context.getClass())) return true;
    if (isWrite(request) || wantsJson(request))
      throw new Refusal(phrase('Staff must have a second factor. Set one up under Account first.'), {
        status: 403,
      });
    if (!this.isPublicPartOfPage(context, request)) throw new SetUpFirst();
    request.user = undefined;
    return true;
  }

  /** The pages that stay open need their logo, styles and pictures. Those are served as to a guest. */
  private isPublicPartOfPage(context: ExecutionContext, request: Request): boolean {
    const role = this.reflector.getAllAndOverride<Role>(Allow, [context.getHandler(), context.getClass()]);
    return role === 'guest' && /^(image\/|text\/css)/.test(request.headers.accept ?? '');
  }
}

@Catch(SetUpFirst)
export class SetUpFirstFilter implements ExceptionFilter {
  constructor(private readonly responder: Responder) {}

  async catch(_error: SetUpFirst, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    response.send(await this.responder.prepare(redirect(twoFactorPath()), request, response));
  }
}
