import { Controller, Injectable, Module, Post } from '@nestjs/common';
import { AppModule } from '../../src/app.module';
import {
  Allow,
  Database,
  Events,
  Form,
  Line,
  OnEvent,
  phrase,
  redirect,
  Refusal,
  Throttle,
  view,
} from '../../src/framework';
import { useSite } from '../support/site';

const heard = [];
let runs = 0;

class Happened {
  constructor(readonly name: string) {}
}

@Injectable()
class Listeners {
  constructor(private readonly database: Database) {}

  @OnEvent(Happened)
  later({ name }: Happened) {
    heard.push(`${name}, later: ${this.database.inTransaction}`);
    if (name === 'upsetting') throw new Error('On purpose');
  }

  @OnEvent(Happened, { inTransaction: true })
  within({ name }: Happened) {
    heard.push(`${name}, within: ${this.database.inTransaction}`);
  }
}

class WordForm {
  @Line({ max: 10 })
  word = '';
}

const ONCE = { times: 1, seconds: 60, message: phrase('Once.') };

@Controller('trial')
@Allow('member')
class TrialController {
  @Post()
  @Throttle(() => ONCE)
  create(@Form(WordForm) form) {
    runs++;
    if (!form.valid) return view('errors/show', { form, title: 'No', detail: 'No' });
    if (form.values.word === 'taken') throw new Refusal(phrase('Taken.'));
    return redirect('/');
  }
}

@Module({ imports: [AppModule], controllers: [TrialController], providers: [Listeners] })
class Root {}

const site = useSite({ root: Root });
const announce = (name, then = () => undefined) =>
  site.database.atomically(() => site.get(Events).announce(new Happened(name)).then(then));

it('tells a listener after the commit, unless it asks to be in the transaction, and never after a rollback', async () => {
  await announce('kept');
  await expect(announce('undone', () => Promise.reject(new Error('On purpose')))).rejects.toThrow();
  expect(heard).toEqual(['kept, within: true', 'kept, later: false', 'undone, within: true']);
});

it('logs the failure of a listener after the commit, and does not fail the change', async () => {
  await announce('upsetting');
  expect(site.takeErrors()).toMatchObject([{ err: { message: 'On purpose' } }]);
});

it('does not run an action whose form token has failed, and offers the form again', async () => {
  const member = await site.signIn();
  const answer = await member.postExactly('/trial', { _token: 'stale', word: 'two words' });
  expect([answer.status, runs]).toEqual([403, 0]);
  expect([(await member.submit(answer)).status, runs]).toEqual([303, 1]);
});

it('does not count a form that a service refuses against the limit', async () => {
  const member = await site.signIn();
  const statuses = [];
  for (const word of ['taken', 'taken', 'free', 'again'])
    statuses.push((await member.post('/trial', { word })).status);
  expect(statuses).toEqual([422, 422, 303, 429]);
});
