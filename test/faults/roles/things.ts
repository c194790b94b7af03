import { Settings } from '../../../src/framework';
import { Secret } from '../../../src/framework/config';
import { Worker } from '../../../src/framework/jobs/worker';
import { Members } from '../../../src/modules/auth';
import { Invitations } from '../../../src/modules/auth/invitations/invitations.service';
import { OneTimeLinks } from '../../../src/modules/auth/one-time-links.service';
import { UnsubscribeTokens } from '../../../src/modules/notifications/unsubscribe-tokens.service';
import { ProviderSettings } from '../../../src/modules/providers/providers.settings';
import { ShopSettings } from '../../../src/modules/shop/shop.settings';
import { HeldEdits } from '../../../src/modules/writing';
import { addKeptFile } from '../../support/kept-files';
import { png, sendFile, uploadImage } from '../../support/images';
import { addSubscribers } from '../../support/newsletter';
import { addProduct, ADDRESS, buy } from '../../support/shop';
import { PASSWORD } from '../../support/site';
import type { Cast } from './cast';
import { OWNERS_TOWN, privateText, wordOf } from './private-words';
import { PEOPLE, type Person } from './table';

/** Makes all that the table names in braces, as far as it can in the way that people would. */
export async function makeThings(cast: Cast) {
  const maker = new Maker(cast);
  for (const add of [
    posts,
    comments,
    forum,
    manual,
    otherWritings,
    images,
    friends,
    collection,
    shop,
    accounts,
    administration,
  ])
    await add(maker);
  await cast.site.settle();
  // From here on a job only waits, so that whatever changes was changed by a request.
  await cast.site.get(Worker).stop();
  await thingsAtRest(maker);
  return maker.things;
}

class Maker {
  readonly things: Record<string, string | number> = { password: PASSWORD };

  constructor(readonly cast: Cast) {}

  get site() {
    return this.cast.site;
  }

  async post(person: Person, path: string, fields = {}) {
    const answer = await this.cast.browsers[person].post(path, fields);
    // Its Undo button would be the first form of the next page.
    this.cast.browsers[person].cookies.delete('guildhall.flash');
    if (answer.status >= 400) throw new Error(`${path} gave ${answer.status}: ${answer.text()}`);
  }

  /** Gives the id of what the API has made. */
  async create(person: Person, path: string, body: object): Promise<number> {
    const program = this.cast.programs[person];
    const answer = await program.request('post', `/api/v1${path}`, {}, (request) => request.send(body));
    if (answer.status !== 201) throw new Error(`${path} gave ${answer.status}: ${answer.body}`);
    return answer.json.id;
  }

  async read(path: string) {
    return (await this.cast.programs.owner.visit(`/api/v1${path}`)).json;
  }

  /** A column of a table's newest row. */
  async newest(table: string, condition = 'TRUE', column = 'id') {
    const sql = `SELECT ${column} AS value FROM ${table} WHERE ${condition} ORDER BY id DESC LIMIT 1`;
    return (await this.site.database.query(sql))[0].value;
  }

  set(table: string, id: string | number, changes: string) {
    return this.site.database.query(`UPDATE ${table} SET ${changes} WHERE id = ${id}`);
  }
}

async function posts(make: Maker) {
  const { things } = make;
  const write = (title: string, fields = {}, by: Person = 'owner') =>
    make.create(by, '/posts', { title, body: title, ...fields });
  things.post = await write('A post');
  things.draft = await write(privateText('draft'), { status: 'draft' });
  things.scheduledPost = await write(privateText('draft'), { publishAt: '2099-01-01T12:00' });
  things.sitePost = await write('For the site', { blog: 'site' }, 'author');
  things.siteDraft = await write(privateText('sitedraft'), { blog: 'site', status: 'draft' }, 'author');
  things.featuredPost = await write('Featured, and closed');
  await make.post('moderator', `/blog/${things.featuredPost}/feature`);
  things.closedPost = await write('Closed by its author');
  await make.post('owner', `/comments/post/${things.closedPost}/closure`);
  things.postClosedByStaff = await write('Closed by staff');
  await make.post('moderator', `/comments/post/${things.postClosedByStaff}/closure`);
  things.binnedPost = await write(privateText('binned'));
  await make.post('owner', `/blog/${things.binnedPost}/delete`);
  things.postBinnedByStaff = await write(privateText('hidden'));
  await make.post('moderator', `/blog/${things.postBinnedByStaff}/delete`);
  things.hiddenPost = await write(privateText('hidden'));
  await make.post('moderator', `/admin/moderation/items/post/${things.hiddenPost}/hide`, { reason: 'Rude' });
  await make.post('owner', `/report/post/${things.sitePost}`, { reason: privateText('report') });
  await make.post('owner', '/editor/autosave', { action: '/blog/new', body: privateText('autosave') });
  things.category = (await make.read('/posts/categories')).items[0].id;

  const point = { latitude: '53.8', longitude: '-1.5' };
  await make.post('owner', `/places/post/${things.post}`, { name: 'The hall', ...point });
  things.place = await make.newest('places');
  await make.post('owner', `/places/post/${things.draft}`, { name: privateText('draft'), ...point });
  things.draftsPlace = await make.newest('places');
}

async function comments(make: Maker) {
  const { things } = make;
  const write = (body: string, itemId = things.post, by: Person = 'owner') =>
    make.create(by, '/comments', { itemType: 'post', itemId, body });
  things.comment = await write('A comment');
  things.pendingComment = await write(privateText('pending'));
  await make.set('comments', things.pendingComment, "standing = 'pending'");
  things.binnedComment = await write(privateText('binned'));
  await make.post('owner', `/comments/${things.binnedComment}/delete`);
  things.draftsComment = await write(privateText('draft'), things.draft);
  things.friendsComment = await write('A comment by a friend', things.post, 'friend');
  things.editedComment = await write('Before the edit');
  // Stored directly, as the owner's own edits need not wait.
  await make.site.get(HeldEdits).hold({
    itemType: 'comment',
    itemId: things.editedComment,
    authorId: make.cast.browsers.owner.member.id,
    fields: {},
    formerBody: 'Before the edit',
    body: privateText('pending'),
    html: `<p>${privateText('pending')}</p>`,
  });
  const guest = { name: 'A guest', email: `${wordOf('guestemail')}@example.org`, body: 'Hello' };
  await make.post('guest', `/comments/post/${things.post}`, guest);
  things.guestsComment = await make.newest('comments');
}

async function forum(make: Maker) {
  const { things } = make;
  const addForum = async (name: string, fields = {}) => {
    await make.post('admin', '/admin/forums/new', { name, categoryId: things.forumCategory, ...fields });
    return make.newest('forums');
  };
  things.forumCategory = await make.newest('forum_categories');
  things.forum = await addForum('Open');
  things.authorsForum = await addForum('Announcements', { postRole: 'author' });
  things.staffForum = await addForum(privateText('staffroom'), { readRole: 'moderator' });
  await make.post('admin', '/admin/forums/categories/new', { name: 'Empty' });
  things.emptyCategory = await make.newest('forum_categories');

  const start = (title: string, by: Person = 'owner', forumId = things.forum) =>
    make.create(by, '/topics', {
      forumId,
      title,
      body: title,
      pollQuestion: 'Well?',
      pollOptions: 'Yes\nNo',
    });
  const reply = (topicId: string | number, body: string, by: Person = 'owner') =>
    make.create(by, '/messages', { topicId, body });
  things.topic = await start('A topic');
  things.pollOption = await make.newest('forum_poll_options');
  things.opening = await make.newest('forum_topics', 'TRUE', 'openingId');
  things.friendsMessage = await reply(things.topic, 'An answer', 'friend');
  things.message = await reply(things.topic, privateText('retracted'));
  await make.post('owner', `/forum/messages/${things.message}/edit`, { body: 'A message', version: 1 });
  things.binnedMessage = await reply(things.topic, privateText('binned'));
  await make.post('owner', `/forum/messages/${things.binnedMessage}/delete`);
  things.unansweredTopic = await make.create('owner', '/topics', {
    forumId: things.forum,
    title: 'Hm',
    body: 'Hm',
  });

  things.settledTopic = await start('Answered, pinned and with a closed poll');
  things.answer = await reply(things.settledTopic, 'The answer', 'friend');
  await make.post('owner', `/forum/messages/${things.answer}/answer`);
  await make.post('owner', `/forum/topics/${things.settledTopic}/poll/close`);
  await make.post('moderator', `/forum/topics/${things.settledTopic}/pin`);
  things.lockedTopic = await start('Locked');
  things.lockedMessage = await reply(things.lockedTopic, 'Before the lock');
  await make.post('moderator', `/forum/topics/${things.lockedTopic}/lock`);
  things.hiddenTopic = await start(privateText('hidden'));
  await make.post('moderator', `/forum/topics/${things.hiddenTopic}/hide`);
  things.staffTopic = await start(privateText('staffroom'), 'moderator', things.staffForum);
  things.staffPollOption = await make.newest('forum_poll_options');
  things.staffMessage = await reply(things.staffTopic, `${privateText('staffroom')}, @owner`, 'moderator');
}

async function manual(make: Maker) {
  const { things } = make;
  const begin = async (title: string) => {
    await make.post('owner', '/manual/new', { title, body: 'The first text' });
    return (await make.read(`/manual/pages?title=${title}`)).items[0].id;
  };
  const newestChange = async () =>
    (await make.read(`/manual/pages/${things.manualPage}/revisions`)).items[0].id;
  const attach = async (name: string) => {
    await make.cast.browsers.owner.upload(`/manual/${things.manualPage}/attach`, { name, content: 'A file' });
    return newestChange();
  };
  things.manualPage = await begin('Tactics');
  things.revision = await newestChange();
  await make.cast.browsers.owner.submit(`/manual/${things.manualPage}/edit`, { body: 'The second text' });
  things.file = await attach('kept.txt');
  things.binnedFile = await attach(`${wordOf('binned')}.txt`);
  await make.post('owner', `/manual/files/${things.binnedFile}/delete`);
  things.binnedManualPage = await begin('Gone');
  await make.post('moderator', `/manual/${things.binnedManualPage}/delete`);
  things.manualVersion = (await make.read(`/manual/pages/${things.manualPage}`)).version;
}

async function otherWritings(make: Maker) {
  const { things } = make;
  things.game = await make.newest('games', "title = 'Celeste'");
  await make.post('owner', `/account/saved/game/${things.game}`);
  things.otherGame = await make.newest('games', "title = 'Hades'");
  things.unreviewedGame = await make.newest('games', "title = 'Portal 2'");
  things.gameVersion = await make.newest('games', `id = ${things.game}`, 'version');
  things.platform = await make.newest('terms', "name = 'PC'", 'slug');
  const review = (gameId: string | number, body: string) =>
    make.create('owner', '/reviews', { gameId, halfStars: 8, body });
  things.review = await review(things.game, 'A review');
  things.binnedReview = await review(things.otherGame, privateText('binned'));
  await make.post('owner', `/reviews/${things.binnedReview}/delete`);

  things.signature = await make.create('owner', '/guestbook', { body: 'Was here' });
  things.binnedSignature = await make.create('owner', '/guestbook', { body: privateText('binned') });
  await make.post('owner', `/guestbook/${things.binnedSignature}/delete`);

  const page = (slug: string, body: string, published = true) =>
    make.create('moderator', '/pages', { title: body, slug, body, published });
  things.page = await page('open', 'A page');
  things.draftPage = await page('unfinished', privateText('draftpage'), false);
  things.binnedPage = await page('gone', privateText('draftpage'));
  await make.post('moderator', `/pages/${things.binnedPage}/delete`);

  await make.post('owner', '/contact', {
    name: 'Owner',
    email: 'a@example.org',
    message: privateText('contact'),
  });
  things.letter = await make.newest('contact_messages');
  things.handledLetter = await make.newest('contact_messages', 'isHandled');
}

async function images(make: Maker) {
  const { things } = make;
  const { owner, admin } = make.cast.browsers;
  const show = async (name: string, where: string, alt: string) => {
    const { id, token } = await uploadImage(owner, undefined, { alt });
    Object.assign(things, { [name]: id, [`${name}File`]: `${token}.webp` });
    if (where) await make.post('owner', `/pictures/${where}`, { imageId: id });
  };
  await show('image', `post/${things.post}/gallery`, 'Hills');
  await show('cover', `post/${things.post}/cover`, 'A cover');
  await show('secondImage', `post/${things.post}/gallery`, 'Dales');
  await show('avatar', `member/${owner.member.id}/cover`, 'A face');
  await show('draftsImage', `post/${things.draft}/gallery`, privateText('image'));
  await show('unusedImage', '', privateText('image'));

  await sendFile(admin, '/admin/appearance', 'form[action$=logo]', await png());
  await make.post('admin', '/admin/appearance/accent', { colour: '#336699' });
  await make.site.get(Settings).refresh();
  const { logo, accent } = make.site.get(Settings).ofFeature('appearance') as Record<
    string,
    { version: string }
  >;
  Object.assign(things, {
    logo: logo.version,
    accent: accent.version,
    keptFile: await addKeptFile(make.site),
  });
}

async function friends(make: Maker) {
  await make.post('owner', '/friends/friend/request');
  await make.post('friend', '/friends/owner/accept');
  await (await make.site.signIn('member', { username: 'asker' })).post('/friends/owner/request');
  await make.post('owner', '/friends/demo_monk/request');
  await make.post('owner', '/friends/demo_rogue/block');
}

/** The owner's collection is for friends. */
async function collection(make: Maker) {
  const { things } = make;
  const { owner } = make.cast.browsers;
  const addCopy = (by: Person, game: string | number, note = '') =>
    make.create(by, `/collection/games/${game}/copies`, { platform: 'PC', note });
  await make.post('owner', '/account/collection', { visibility: 'friends' });
  await make.post('owner', `/collection/games/${things.game}`, {
    status: 'playing',
    notes: privateText('notes'),
  });
  things.entry = await make.newest('collection_entries');
  things.copy = await addCopy('owner', things.game, privateText('copy'));
  things.spareCopy = await addCopy('owner', things.otherGame, privateText('copy'));
  things.publicOffer = await make.newest(
    'offers',
    'isForTrade AND copyId NOT IN (SELECT copyId FROM copy_promises)',
  );
  things.publicCopy = await make.newest('offers', `id = ${things.publicOffer}`, 'copyId');

  for (const person of PEOPLE.slice(1))
    await make.post(person, '/account/town', { town: `${person === 'owner' ? OWNERS_TOWN : 'Boise'}, ID` });
  things.offer = await make.create('owner', `/copies/${things.copy}/offer`, { note: privateText('offer') });
  things.deal = await make.create('friend', `/offers/${things.offer}/deals`, { body: privateText('deal') });
  await make.create('owner', `/deals/${things.deal}/messages`, { body: privateText('deal') });

  const list = { name: `${wordOf('import')}.csv`, content: `Title\n${privateText('unmatched')}\n` };
  await owner.upload('/account/collection/imports/new', list);
  await make.post('owner', `/account/collection/imports/${await make.newest('import_runs')}`);
  await make.site.settle();
  things.unmatchedEntry = await make.newest('collection_entries', 'gameId IS NULL');
  things.unmatchedTitle = await make.newest('unmatched_titles');
  await owner.upload('/account/collection/imports/new', list);
  things.import = await make.newest('import_runs');
}

async function shop(make: Maker) {
  const { site, things } = make;
  const paypal = { paypalClientId: 'sample', paypalSecret: wordOf('credential'), paypalWebhookId: 'sample' };
  await site.get(Settings).save(ShopSettings, { paypalMode: 'sandbox', ...paypal });
  const product = await addProduct(site);
  const unpublished = await addProduct(site, { title: privateText('unpublished'), isPublished: false });
  Object.assign(things, {
    product: product.id,
    variant: product.variantIds[0],
    unpublishedProduct: unpublished.id,
  });

  const details = { line1: privateText('order'), note: privateText('order'), saveAddress: undefined };
  things.order = (await buy(make.cast.browsers.owner, product, { ...details, paymentMethod: 'paypal' })).id;
  const { id, path } = await buy(site.visitor(), product);
  Object.assign(things, { guestsOrder: id, guestsKey: new URL(path, site.url).searchParams.get('key') });
  await make.post('owner', '/account/addresses', { ...ADDRESS, line1: privateText('address') });
  things.address = await make.newest('shop_addresses');
  things.month = new Date().toISOString().slice(0, 7);
  [things.year, things.monthNumber] = things.month.split('-');
}

async function accounts(make: Maker) {
  const { site, things, cast } = make;
  const { owner, moderator, admin } = cast.browsers;
  const owns = `memberId = ${owner.member.id}`;
  Object.assign(things, { owner: owner.member.id, moderator: moderator.member.id, admin: admin.member.id });
  await make.post('owner', '/account/tokens', { name: privateText('token') });
  things.token = await make.newest('api_tokens');
  things.passkey = await make.newest('passkeys');
  things.device = await make.newest('sessions', owns);
  things.recoveryCode = cast.recoveryCodes[0];

  const links = site.get(OneTimeLinks);
  const newcomer = await site.createMember('member', { username: 'unconfirmed', confirmedAt: null });
  things.newcomer = newcomer.id;
  things.confirmLink = await links.issue('confirm', newcomer);
  things.resetLink = await links.issue('reset', owner.member);
  things.emailLink = await links.issue('change-email', { id: owner.member.id, email: 'new@example.org' });
  things.ticket = await links.issue('second-step', owner.member);
  things.takeBackLink = await links.issue('take-back-email', {
    id: owner.member.id,
    email: 'old@example.org',
  });
  things.setupLink = await links.issue('setup');
  things.unsubscribeLink = site.get(UnsubscribeTokens).tokenFor(owner.member, 'friend');
  things.invitationLink = await site
    .get(Invitations)
    .invite(admin.member, { email: '', note: wordOf('invitation') });
  things.invitation = await make.newest('invitations');
  things.optInLink = site
    .get(Secret)
    .seal('newsletter', { email: 'reader@example.org', askedAt: Date.now() });

  for (const [name, sanction] of Object.entries({ suspended: 'suspension', removed: 'removal' })) {
    things[name] = (await site.createMember()).id;
    await make.post('admin', `/admin/moderation/members/${things[name]}/${sanction}`, { reason: 'Spam' });
  }
  things.suspendedTicket = await links.issue(
    'suspended',
    await site.get(Members).find(Number(things.suspended)),
  );
}

async function administration(make: Maker) {
  const { site, things } = make;
  const { admin } = make.cast.browsers;
  await admin.follow(
    admin.upload('/admin/imports/games/new', { name: 'a.csv', content: 'Title,Year\nNew,2020\n' }),
  );
  things.siteImport = await make.newest('import_runs');
  things.newsItem = await make.newest('news_items');
  things.source = await make.newest('news_sources');
  const [subscriber] = await addSubscribers(site, wordOf('subscriber'));
  things.subscriber = subscriber.id;
  things.leaveLink = await make.newest('newsletter_subscribers', 'TRUE', 'token');
  for (const name of ['issue', 'sendingIssue', 'pausedIssue']) {
    await make.post('admin', '/admin/newsletter/new', { posts: things.sitePost });
    things[name] = await make.newest('newsletter_issues');
  }
}

/** States that a running worker would not leave as they are. */
async function thingsAtRest(make: Maker) {
  const { site, things } = make;
  things.notification = await make.newest('notifications', `memberId = ${things.owner} AND NOT isRead`);
  things.paypalId = 'SAMPLE1';
  await make.set('shop_orders', things.order, `paypalId = '${things.paypalId}', paypalState = 'started'`);
  await make.set(
    'newsletter_issues',
    things.sendingIssue,
    "state = 'sending', startedAt = CURRENT_TIMESTAMP",
  );
  await make.set('newsletter_issues', things.pausedIssue, "state = 'paused', startedAt = CURRENT_TIMESTAMP");
  await make.set('news_sources', things.source, `isPaused = FALSE, url = url || '?key=${wordOf('feedkey')}'`);
  const igdb = { usesIgdb: true, igdbClientId: 'sample', igdbClientSecret: wordOf('credential') };
  await site.get(Settings).save(ProviderSettings, igdb);
  await make.post('guest', '/password/forgot', { email: 'demo_monk@example.org' });
  things.failedJob = await make.newest('jobs');
  await make.set('jobs', things.failedJob, "failedAt = runAt, attempts = 10, lastError = 'It failed'");
}
