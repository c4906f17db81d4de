// A plain static host for the tests and benchmarks: no special headers, and the site under a sub-path.

import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

export interface Host {
  address: string;
  close: () => void;
}

export async function listen(handler: RequestListener): Promise<Host> {
  const server = createServer(handler);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}

export async function hostSite(folder = "dist"): Promise<Host> {
  const [files, prefix] = [sirv(folder, { dev: true }), "/some/sub-path"];
  const host = await listen((request, response) => {
    if (!request.url?.startsWith(`${prefix}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(prefix.length);
    files(request, response);
  });
  return { ...host, address: new URL(`${prefix}/`, host.address).href };
}
