import { finished } from 'node:stream';
import { Injectable, StreamableFile } from '@nestjs/common';
import type { Request, Response } from 'express';
import { found } from '../access/denials';
import { ForgeryCheck } from '../access/forgery-check';
import { isGuest, viewerOf } from '../access/viewer';
import { isAnonymousRead, PageCache } from '../cache/page-cache';
import { etagOf, isKnownTo } from '../cache/prepared-response';
import { Log } from '../config/log';
import { ItemSlots } from '../content/item-slots';
import { ItemView } from '../content/item-view';
import { Markup } from '../markup/markup';
import { Navigation } from '../navigation/navigation';
import { pageNumberIn } from '../pagination/page';
import { Settings } from '../settings/settings';
import { Storage } from '../storage/storage';
import { bytesOf } from '../view/fragments';
import { Panels } from '../view/panels';
import { MASTHEAD, PERSONAL_MASTHEAD } from '../view/slot';
import { Views } from '../view/views';
import { Flashes } from './flashes';
import { Document, Download, Redirect, redirect, type Reply, StoredFile, Translated, View } from './reply';
import { fieldOf, isWrite } from './request';
import { Routes } from './routes';

const REFUSALS = [401, 403, 429];

/** Which action answered, for the view name by convention. */
export interface Action {
  feature: string;
  name: string;
}

@Injectable()
export class Responder {
  constructor(
    private readonly views: Views,
    private readonly panels: Panels,
    private readonly itemSlots: ItemSlots,
    private readonly navigation: Navigation,
    private readonly flashes: Flashes,
    private readonly forgery: ForgeryCheck,
    private readonly pageCache: PageCache,
    private readonly storage: Storage,
    private readonly routes: Routes,
    private readonly markup: Markup,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  /** Sets the response's status and headers, and gives its body. */
  async prepare(
    given: Reply,
    request: Request,
    response: Response,
    action?: Action,
  ): Promise<string | Buffer | StreamableFile> {
    const reply = movedFrom(request, given) ?? (await this.withSlots(given, request));
    if (REFUSALS.includes(reply.status)) {
      const who = { member: viewerOf(request).id, address: request.ip };
      this.log.info(
        { id: response.get('x-request-id'), status: reply.status, ...who },
        'A request was refused',
      );
    }
    const isShared = reply.isShareable && isAnonymousRead(request);
    response.status(reply.status).vary('Cookie').vary('Accept-Encoding');
    response.set({ 'cache-control': isShared ? 'no-cache' : 'private, no-cache', ...reply.headers });
    if (reply instanceof Redirect) {
      if (reply.flash) this.flashes.leave(response, reply.flash);
      response.location(reply.location);
      return '';
    }
    if (reply instanceof StoredFile) return this.stream(reply, request, response);
    if (reply instanceof Download) return this.attach(reply, response);
    const { type, body } =
      reply instanceof View
        ? await this.render(reply as View, request, response, action)
        : this.documentOf(reply, request);
    response.set('content-type', `${type}; charset=utf-8`);
    // A member's page differs each time, by its form token. A document, such as a feed, does not.
    if (reply.status === 200 && (isShared || (reply instanceof Document && !isWrite(request)))) {
      const etag = etagOf(body);
      response.set('etag', etag);
      if (isShared) this.pageCache.offer(request, response, body);
      if (isKnownTo(request, etag)) response.status(304);
    }
    return body;
  }

  private async withSlots(reply: Reply, request: Request): Promise<Reply> {
    if (!(reply instanceof ItemView)) return reply;
    return this.itemSlots.fill(
      reply as ItemView,
      viewerOf(request),
      pageNumberIn(request.query.page as string | undefined),
    );
  }

  private documentOf(reply: Reply, request: Request): Document {
    return reply instanceof Translated
      ? new Document(reply.type, reply.bodyIn(this.settings.localeFor(viewerOf(request))))
      : (reply as Document);
  }

  private async stream(
    file: StoredFile,
    request: Request,
    response: Response,
  ): Promise<string | StreamableFile> {
    const etag = etagOf(file.key);
    if (isKnownTo(request, etag)) {
      response.status(304).set('etag', etag);
      return '';
    }
    const stream = found(await this.storage.open(file.key));
    // Piping alone would leave the file open when the visitor goes away.
    finished(response, () => stream.destroy());
    if (file.downloadName) response.attachment(file.downloadName);
    response.set({ etag, 'content-type': file.type });
    return new StreamableFile(stream, { length: stream.size });
  }

  private attach(download: Download, response: Response): StreamableFile {
    const stream = download.open();
    finished(response, () => stream.destroy());
    response.attachment(download.name).set('content-type', download.type);
    // Cutting the connection keeps half a file from passing for a whole one.
    return new StreamableFile(stream)
      .setErrorHandler((error) => {
        this.log.error({ err: error, id: response.get('x-request-id') }, 'A download failed');
        response.destroy();
      })
      .setErrorLogger(() => undefined);
  }

  private async render(
    reply: View,
    request: Request,
    response: Response,
    action?: Action,
  ): Promise<{ type: string; body: Buffer }> {
    const viewer = viewerOf(request);
    // The page for a server error must not need the database.
    const isBare = reply.status >= 500;
    const masthead = [
      ...(isBare || isAnonymousRead(request)
        ? []
        : await this.panels.for(PERSONAL_MASTHEAD, viewer, request)),
      ...(isBare || isGuest(viewer) ? [] : await this.panels.for(MASTHEAD, viewer)),
    ];
    const menuItems = isBare ? [] : await this.navigation.storedItems();
    const name =
      reply.template ?? action?.name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`) ?? '';
    const { html, encoded } = this.views.render(
      name.includes('/') ? name : `${action?.feature ?? ''}/${name}`,
      reply.data,
      {
        viewer,
        masthead,
        slots: reply.slots,
        menuItems,
        layout: 'site',
        url: request.originalUrl,
        screen: this.routes.screenOf(request),
        returnPath: this.routes.pageOf(request),
        flash: this.flashes.take(request, response),
        // Without the database the viewer is unknown, and a form that is sent again keeps the token that it had.
        formToken: this.forgery.tokenFor(request) ?? (isBare ? fieldOf(request, '_token') : undefined),
      },
      reply.shared,
    );
    return {
      type: 'text/html',
      body: bytesOf(isBare ? html : await this.markup.refreshLinks(html), encoded),
    };
  }
}

function movedFrom(request: Request, reply: Reply): Redirect | undefined {
  if (!(reply instanceof View) || !reply.canonicalPath || (reply instanceof ItemView && isWrite(request)))
    return undefined;
  if (decodeURIComponent(request.path) === decodeURIComponent(reply.canonicalPath)) return undefined;
  return redirect(reply.canonicalPath + request.originalUrl.replace(/^[^?]*/, '')).permanently();
}
