import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { after } from "node:test";

const server = spawn(process.env.THEMATA_BINARY, ["serve", "--demo", "--listen", "127.0.0.1:0"], {
  stdio: ["ignore", "pipe", "ignore"],
});
after(() => server.kill());
const [announcement] = await once(createInterface(server.stdout), "line");

/** The URL of a server with the demo, which lasts as long as the tests of the importing file. */
export const site = announcement.split(" ").at(-1);
