import { promisify } from 'node:util';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { json, type Request, type Response, urlencoded } from 'express';
import { Refusal } from '../forms/refusal';
import { phrase } from '../i18n/phrase';
import { ArrivingBodies } from './arriving-bodies';
import { MAX_BODY_MEGABYTES } from './failure';
import { isApi, isWrite } from './request';

const limit = `${MAX_BODY_MEGABYTES}mb`;

/** A guard and not a middleware, so that it runs once the viewer is known and a 413 page still greets them. */
@Injectable()
export class BodyParser implements CanActivate {
  private readonly parseForm = promisify(urlencoded({ extended: false, limit }));
  private readonly parseJson = promisify(json({ limit }));

  constructor(private readonly arriving: ArrivingBodies) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    await this.parse(context.switchToHttp().getRequest(), context.switchToHttp().getResponse());
    return true;
  }

  async parse(request: Request, response: Response): Promise<void> {
    if (!isWrite(request)) return;
    // A form with a file is left for `Uploads`.
    if (isApi(request)) await this.arriving.receive(request, () => this.readJson(request, response));
    else if (request.is('urlencoded'))
      await this.arriving.receive(request, () => this.parseForm(request, response));
  }

  private async readJson(request: Request, response: Response): Promise<void> {
    if (request.is('json') === false && request.get('content-length') !== '0') {
      throw new Refusal(phrase('Send JSON, with the header Content-Type: application/json.'), {
        status: 415,
      });
    }
    const notAnObject = new Refusal(phrase('The body is not a JSON object.'), { status: 400 });
    await this.parseJson(request, response).catch((error: unknown) => {
      throw (error as { type?: string }).type === 'entity.parse.failed' ? notAnObject : error;
    });
    if (Array.isArray(request.body)) throw notAnObject;
  }
}
