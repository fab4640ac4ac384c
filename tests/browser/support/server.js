import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));
export const BINARY =
  process.env.THEMATA_BINARY || fileURLToPath(new URL("../../../target/debug/themata", import.meta.url));

/** Serves the demo, and each fixture as a vocabulary named after its file, on a free port. */
export async function startServer() {
  const fixtures = readdirSync(FIXTURES).map((name) => join(FIXTURES, name));
  const store = mkdtempSync(join(tmpdir(), "themata-"));
  const child = spawn(BINARY, ["serve", "--demo", "--quiet", "--store", store, "--listen", "127.0.0.1:0", ...fixtures]);
  await once(child, "spawn");
  const closed = once(child, "close");
  process.once("exit", () => child.kill());
  let log = "";
  child.stderr.on("data", (text) => (log += text));

  async function stop() {
    child.kill();
    await closed;
    rmSync(store, { recursive: true });
  }

  const addPublisher = (name, input) =>
    execFileSync(BINARY, ["user", "add", name, "--publisher", "*", "--store", store], { input });

  for await (const line of createInterface({ input: child.stdout })) {
    const url = line.match(/^Themata is serving (\S+)/)?.[1];
    if (url) return { origin: new URL(url).origin, stop, addPublisher };
  }
  await closed;
  throw new Error(`${BINARY} ended without serving:\n${log}`);
}
