export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function parse<T>(json: string): T {
  return JSON.parse(json, (key, value) =>
    value === 'inf' && key !== 'name' ? Infinity : value,
  ) as T;
}

export async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(path, init).catch(() => {
    throw new ApiError('The server cannot be reached.', 0);
  });
  const answer = parse<T & { error: string; line?: number }>(await response.text());
  if (!response.ok) throw new ApiError(answer.error, response.status, answer.line);
  return answer;
}

export const post = <T>(path: string, body = ''): Promise<T> =>
  request(path, { method: 'POST', body });
