const LEFT_REAL = [
  ...['hrtime', 'nextTick', 'performance', 'queueMicrotask'],
  ...['setImmediate', 'setInterval', 'setTimeout', 'clearImmediate', 'clearInterval', 'clearTimeout'],
];

/** Sets the date until the test ends. The clock stands still there, and timers run as usual. */
export function travelTo(time: Date | string | number) {
  jest.useFakeTimers({ now: new Date(time), doNotFake: LEFT_REAL as never });
}

export const travel = (milliseconds: number) => travelTo(Date.now() + milliseconds);

afterEach(() => void jest.useRealTimers());
