import { showTrouble } from './dom.js';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly line?: number,
  ) {
    super(message);
  }
}

function parse<T>(json: string): T {
  return JSON.parse(json, (key, value) =>
    value === 'inf' && key !== 'name' ? Infinity : value,
  ) as T;
}

/** A proxy answers in its own words when the server behind it is down. */
async function faultOf(response: Response): Promise<ApiError> {
  const { status, statusText } = response;
  const { error, line } = await response.json().catch(() => ({}));
  if (typeof error === 'string') return new ApiError(error, status, line);
  return new ApiError(`The server cannot be reached: its proxy says ${status} ${statusText}.`, 0);
}

export async function respond(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch(() => {
    throw new ApiError('The server cannot be reached.', 0);
  });
  if (response.ok) return response;
  const fault = await faultOf(response);
  if (fault.status === 401) dispatchEvent(new Event('locked'));
  throw fault;
}

export const request = async <T>(path: string, init?: RequestInit): Promise<T> =>
  parse<T>(await (await respond(path, init)).text());

export const post = <T>(path: string, body = ''): Promise<T> =>
  request(path, { method: 'POST', body });

/**
 * Calls `refresh` now, and again while it returns true. A stream of events would hold one of the six
 * connections that a browser has for all its tabs. Only the first failure is thrown: later ones are shown, and tried again.
 */
export async function poll(
  refresh: () => Promise<boolean>,
  milliseconds: number,
  signal: AbortSignal,
): Promise<void> {
  let goesOn = await refresh();
  let hasFailed = false;
  while (goesOn) {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    if (signal.aborted) return;
    try {
      goesOn = await refresh();
      if (hasFailed && !signal.aborted) showTrouble();
      hasFailed = false;
    } catch (error) {
      hasFailed = true;
      if (!signal.aborted) showTrouble(`${(error as Error).message} Trying again…`);
    }
  }
}
