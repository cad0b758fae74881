// Serves the built site until it is interrupted.

import { host } from "./host.ts";

// The browser keeps a visitor's programs by address, so the port stays the same unless it is taken.
const usualPort = 5346;
const { url } = await host(usualPort).catch(() => host(0));
console.log(`The playground is at ${url}`);
