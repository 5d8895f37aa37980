// A line on the terminal that counts the members who are done.
const INTERVAL_MS = 200;

export interface Progress {
  advance(): void;
  end(): void;
}

/** Silent unless `terminal` is one. */
export function startProgress(terminal: NodeJS.WriteStream, total: number): Progress {
  const start = performance.now();
  let [done, shownAt] = [0, -Infinity];
  const show = (text: string): void => {
    if (terminal.isTTY) terminal.write(`\r\x1b[K${text}`);
  };
  return {
    advance() {
      const now = performance.now();
      done++;
      if (now - shownAt < INTERVAL_MS) return;
      shownAt = now;
      const seconds = Math.ceil((((now - start) / done) * (total - done)) / 1000);
      // The first rows also pay for starting the workers.
      const left = now - start > 2000 ? `, about ${seconds} s left` : "";
      show(`${done} of ${total} members${left}`);
    },
    end: () => show(""),
  };
}
