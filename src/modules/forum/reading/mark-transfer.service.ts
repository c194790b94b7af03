import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, MoreThan, Repository } from 'typeorm';
import { groupBy, insertMissing } from '../../../framework';
import { ForumRead } from '../entities/forum-read.entity';
import { TopicRead } from '../entities/topic-read.entity';
import type { Topic } from '../entities/topic.entity';
import { isIn, UnreadSpan } from '../entities/unread-span.entity';
import type { MessageOutline } from '../messages/message.content';
import { horizon } from './unread-conditions';

type Place = Pick<Topic, 'id' | 'forumId'>;
type Range = Pick<UnreadSpan, 'firstId' | 'lastId'>;

/** Messages as they are before the change: one that opens a topic or is about to, then the others by id. */
export interface Source {
  topic: Place;
  messages: MessageOutline[];
}

/** One member's marks on the topics and forums concerned. */
interface Reader {
  marks: TopicRead[];
  sweeps: ForumRead[];
  spans: UnreadSpan[];
}

/** Keeps seen messages read, and unseen ones unread, when they go to another topic or forum. */
@Injectable()
export class MarkTransfer {
  constructor(
    @InjectRepository(TopicRead) private readonly marks: Repository<TopicRead>,
    @InjectRepository(ForumRead) private readonly sweeps: Repository<ForumRead>,
    @InjectRepository(UnreadSpan) private readonly spans: Repository<UnreadSpan>,
  ) {}

  /** `sources` hold every message that `into` will have. */
  async carry(sources: Source[], into: Place): Promise<void> {
    const runs = sources.flatMap(runsOf);
    const [marks, spans]: [Partial<TopicRead>[], UnreadSpan[]] = [[], []];
    for (const [memberId, reader] of await this.readersOf(sources, into)) {
      const key = { memberId, topicId: into.id };
      const { lastMessageId, unseen } = progressOf(reader, runs, into);
      if (lastMessageId) marks.push({ ...key, lastMessageId });
      spans.push(...unseen.map((range) => this.spans.create({ ...key, ...range })));
    }
    await this.marks.delete({ topicId: into.id });
    await this.spans.delete({ topicId: into.id });
    await insertMissing(this.marks, marks);
    await insertMissing(this.spans, spans);
  }

  private async readersOf(sources: Source[], into: Place): Promise<Map<number, Reader>> {
    const topicId = In(sources.map(({ topic }) => topic.id));
    const forumId = In([into.forumId, ...sources.map(({ topic }) => topic.forumId)]);
    const marks = byMember(await this.marks.findBy({ topicId }));
    const sweeps = byMember(await this.sweeps.findBy({ forumId, readAt: MoreThan(horizon()) }));
    const spans = byMember(await this.spans.findBy({ topicId }));
    return new Map(
      [...marks.keys(), ...sweeps.keys()].map((id) => [
        id,
        { marks: marks.get(id) ?? [], sweeps: sweeps.get(id) ?? [], spans: spans.get(id) ?? [] },
      ]),
    );
  }
}

const byMember = <Row extends { memberId: number }>(rows: Row[]): Map<number, Row[]> =>
  groupBy(rows, ({ memberId }) => memberId);

/** Parts in which what anyone has seen comes first. An opening may have any id, and what is withheld may appear at any time. */
function runsOf({ topic, messages }: Source): Source[] {
  const [replies, since] = [messages.slice(1), horizon()];
  const withheld = replies.filter(
    ({ isShown, isDeleted, createdAt }) => !isShown && !isDeleted && createdAt > since,
  );
  const runs = [
    messages.slice(0, 1),
    replies.filter(({ isShown }) => isShown),
    ...withheld.map((one) => [one]),
  ];
  return runs.map((run) => ({ topic, messages: run }));
}

function progressOf(reader: Reader, runs: Source[], into: Place): { lastMessageId: number; unseen: Range[] } {
  const parted = runs.map(({ topic, messages }) => {
    const count = countWhile(messages, (message) => hasSeen(reader, topic, message));
    return { lastSeen: messages[count - 1], firstUnseen: messages[count], last: messages.at(-1) };
  });
  const lastMessageId = Math.max(...parted.map(({ lastSeen }) => lastSeen?.id ?? 0));
  const wouldCountAsRead = (message: MessageOutline): boolean =>
    (lastMessageId > 0 && lastMessageId >= placeOf(message)) || isSwept(reader, into, message);
  const unseen = parted.flatMap(({ firstUnseen, last }) =>
    firstUnseen && last && wouldCountAsRead(firstUnseen) ? { firstId: firstUnseen.id, lastId: last.id } : [],
  );
  const missedBefore = runs.flatMap(({ topic, messages }) =>
    reader.spans.filter(({ topicId }) => topicId === topic.id).flatMap((span) => partOf(messages, span)),
  );
  return { lastMessageId, unseen: [...unseen, ...missedBefore] };
}

const placeOf = ({ id, isReply }: MessageOutline): number => (isReply ? id : 0);

function hasSeen(reader: Reader, topic: Place, message: MessageOutline): boolean {
  const isMarked = reader.marks.some(
    ({ topicId, lastMessageId }) => topicId === topic.id && lastMessageId >= placeOf(message),
  );
  return isMarked || isSwept(reader, topic, message);
}

const isSwept = ({ sweeps }: Reader, topic: Place, { createdAt }: MessageOutline): boolean =>
  sweeps.some(({ forumId, readAt }) => forumId === topic.forumId && readAt >= createdAt);

function partOf(messages: MessageOutline[], span: UnreadSpan): Range[] {
  const first = messages[countWhile(messages, ({ id }) => id < span.firstId)];
  const last = messages[countWhile(messages, ({ id }) => id <= span.lastId) - 1];
  return first && last && isIn(span, first) ? [{ firstId: first.id, lastId: last.id }] : [];
}

/** By halving, as it is asked for each reader of what may be a very long topic. */
function countWhile(messages: MessageOutline[], holds: (message: MessageOutline) => boolean): number {
  let [low, high] = [0, messages.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const message = messages[middle];
    if (message && holds(message)) low = middle + 1;
    else high = middle;
  }
  return low;
}
