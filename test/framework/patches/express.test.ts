import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import express from 'express';
import request from 'supertest';
import { MessageClasses } from '../../../src/framework/patches/express-message-classes';
import { indexRoutes } from '../../../src/framework/patches/express-route-index';

async function get(server: Server, address: string) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await request(server).get(address);
  } finally {
    server.close();
  }
}

describe('patches/express-message-classes.ts', () => {
  it("rests on Express giving each message the application's `request` or `response` as its prototype", async () => {
    const [app, messages] = [express(), new MessageClasses()];
    messages.fitTo(app);
    const prototypes = [];
    const note = (...pair) => prototypes.push(pair.map((each) => Object.getPrototypeOf(each)));
    app.get('/', (incoming, response) => {
      note(incoming, response);
      response.json(incoming.query);
    });
    const server = createServer({ ...messages }, (incoming, response) => {
      note(incoming, response);
      app(incoming, response);
    });
    const answer = await get(server, '/?a=b');
    const [before, after] = prototypes;
    expect([answer.body, before[0] === after[0], before[1] === after[1]]).toEqual([{ a: 'b' }, true, true]);
  });
});

describe('patches/express-route-index.ts', () => {
  function application() {
    const app = express();
    app.use((_request, response, next) => (response.set('x-seen', 'yes'), next()));
    for (const path of [
      '/',
      '/blog/new',
      '/blog{/:id}',
      '/:any/edit',
      '/forum/:id',
      '/feed.:format',
      '/*rest',
    ])
      app.get(path, ({ params }, response) => void response.json({ path, params }));
    return app;
  }

  async function answerOf(app, address: string) {
    const { status, body, headers } = await get(createServer(app), address);
    return [address, status, body, headers['x-seen']];
  }

  it('gives each address the route that Express alone gives it', async () => {
    const [plain, indexed] = [application(), application()];
    indexRoutes(indexed);
    const addresses = [
      '/',
      '/?a',
      '/blog',
      '/BLOG/new/',
      '/blog/7?a',
      '/forum/edit',
      '/feed.rss',
      '/%62log',
      '/x/y',
    ];
    for (const address of addresses)
      expect(await answerOf(indexed, address)).toEqual(await answerOf(plain, address));
  });

  it("rests on the router's `handle` trying the layers of `this.stack`, and no others", async () => {
    const app = application();
    const layer = app.router.stack.find(({ route }) => route?.path === '/blog/new');
    const tried = jest.spyOn(layer, 'match');
    indexRoutes(app);
    await answerOf(app, '/forum/1');
    expect(tried).not.toHaveBeenCalled();
    await answerOf(app, '/blog/1');
    expect(tried).toHaveBeenCalled();
  });
});
