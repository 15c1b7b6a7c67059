// Serves the built site on loopback. With no port given, it takes the first free one from 8010.
import { preview } from "vite";

const [port] = process.argv.slice(2);
try {
  const server = await preview({
    root: "www",
    logLevel: "error",
    preview: { host: "127.0.0.1", port: Number(port ?? 8010), strictPort: port !== undefined },
  });
  console.log(`\ngoto10 is at ${server.resolvedUrls.local[0]} (Ctrl-C stops the server)`);
} catch (error) {
  console.error(`error: ${error.message}. Choose another port with --port N.`);
  process.exit(1);
}
