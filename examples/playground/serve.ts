import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import type { Site } from './build.ts';

const HOST = '127.0.0.1';
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

/** Serves from memory, to this machine only. Without a port, the system picks a free one. */
export async function serveSite(site: Site, port?: number): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    const name = request.url?.split('?')[0].slice(1) || 'index.html';
    const contents = site.get(name);
    if (!contents) response.writeHead(404).end('Not found');
    else
      response
        .writeHead(200, { 'Content-Type': `${MEDIA_TYPES[extname(name)]}; charset=utf-8` })
        .end(contents);
  });
  await once(server.listen({ host: HOST, port: port ?? 0 }), 'listening');
  return { server, url: `http://${HOST}:${(server.address() as AddressInfo).port}/` };
}
