// Runs the other Lua linters, with their default settings.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PEERS = {
  luacheck: { flags: ["--formatter", "plain", "--codes"], line: /^(\d+)\.lua:\d+:\d+: (.*)/gm, refusal: /^\(E011\)/ },
  selene: {
    flags: ["--display-style", "quiet", "--no-summary"],
    line: /^(\d+)\.lua:\d+:\d+: (.*)/gm,
    refusal: /parse_error/,
  },
};

export const PEER_NAMES = Object.keys(PEERS);

/** For each text, what the peer says of it, without positions; `undefined` when it cannot parse the text. */
export function messagesFrom(peer, texts) {
  const { flags, line, refusal } = PEERS[peer];
  const folder = mkdtempSync(join(tmpdir(), "scopecheck-"));
  try {
    const names = texts.map((_, index) => `${index}.lua`);
    texts.forEach((text, index) => writeFileSync(join(folder, names[index]), text));
    const { stdout, error } = spawnSync(peer, [...flags, ...names], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    if (error) throw error;
    const messages = texts.map((): string[] => []);
    for (const [, index, message] of stdout.matchAll(line)) messages[index].push(message!.replace(/\d+/g, ""));
    return messages.map((all) => (all.some((message) => refusal.test(message)) ? undefined : all));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
