import { request } from 'node:http';
import { startBoxball, until } from '../../../tools/test/run-command.js';

/** Starts `boxball serve` on a free loopback port. `call` sends any headers, which fetch would not. */
export async function serve(cwd, ...args) {
  const port = args.some((arg) => arg.startsWith('--port')) ? [] : ['--port=0'];
  const server = startBoxball(['serve', ...port, '--runs', 'runs', ...args], { cwd });
  const [url] = await until(() => /http:\S+/.exec(server.output.stderr));
  const call = (path, body, headers = {}) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      const options = {
        path,
        method,
        headers: { ...(body && { 'content-type': 'application/yaml' }), ...headers },
      };
      request(url, options, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        const json = response.headers['content-type']?.startsWith('application/json')
          ? JSON.parse(text)
          : undefined;
        resolve({ status: response.statusCode, headers: response.headers, text, json });
      })
        .on('error', reject)
        .end(body);
    });
  const finished = async (id) => (
    await call(`/api/runs/${id}/events`),
    (await call(`/api/runs/${id}`)).json
  );
  return { ...server, url, call, finished };
}

export const config = (samples, sites = 200, rest = '') => `samples: ${samples}
lattice: { sites: ${sites} }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 10 }
observables: [current-correlation, transfer]
${rest}`;
