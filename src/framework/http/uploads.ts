import { rm } from 'node:fs/promises';
import { promisify } from 'node:util';
import { createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import multer, { MulterError } from 'multer';
import { Config } from '../config/config';
import { Log } from '../config/log';
import { codeOf } from '../config/operator-error';
import { Refusal } from '../forms/refusal';
import { phrase } from '../i18n/phrase';
import { ArrivingBodies } from './arriving-bodies';

/** The route takes one file, in the field `file`. */
export const AcceptsFile = Reflector.createDecorator<{ megabytes: number }>();

/** The file is deleted after the response, unless the action has moved it. */
export interface Upload {
  path: string;
  name: string;
}

export const Upload = createParamDecorator((_: unknown, context: ExecutionContext): Upload | undefined => {
  const { file } = context.switchToHttp().getRequest<Request>();
  return file && { path: file.path, name: file.originalname };
});

@Injectable()
export class Uploads {
  constructor(
    private readonly reflector: Reflector,
    private readonly arriving: ArrivingBodies,
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  /** Called after the access check, so that nobody can fill the disk through a route that they may not use. */
  async receive(context: ExecutionContext): Promise<void> {
    const accepted = this.reflector.get(AcceptsFile, context.getHandler()) as
      { megabytes: number } | undefined;
    if (!accepted) return;
    const request = context.switchToHttp().getRequest<Request>();
    const response = context.switchToHttp().getResponse<Response>();
    const limits = { fileSize: accepted.megabytes * 1024 * 1024, files: 1, fields: 100 };
    const parse = multer({ dest: this.config.dataPath('tmp'), limits, defParamCharset: 'utf8' }).single(
      'file',
    );
    response.once('close', () => this.discard(request));
    try {
      await this.arriving.receive(request, () => promisify(parse)(request, response), { isHeld: false });
    } catch (error) {
      if (error instanceof Refusal) throw error;
      if (codeOf(error) === 'LIMIT_FILE_SIZE') {
        throw new Refusal(phrase('Choose a file of at most {megabytes} MB.', accepted), {
          field: 'file',
          status: 413,
        });
      }
      if (codeOf(error) && !(error instanceof MulterError)) throw error;
      throw new Refusal(phrase('The file did not arrive whole. Please choose it again.'), { field: 'file' });
    }
  }

  private discard({ file }: Request): void {
    if (!file) return;
    rm(file.path, { force: true }).catch((error: unknown) =>
      this.log.warn({ err: error }, 'Could not delete an upload'),
    );
  }
}
