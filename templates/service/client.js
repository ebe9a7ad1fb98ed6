// Requests to the service. Every failure becomes a list of problems.

const RETRIES = 3;
let token = "";

/** @param {string} given */
export function useToken(given) {
  token = given;
}

export class Refusal extends Error {
  /** @param {number} status @param {Problem[]} problems */
  constructor(status, problems) {
    super(problems[0].message);
    this.status = status;
    this.problems = problems;
  }
}

/** @type {(message: string, mend: string) => Refusal} */
export const refusal = (message, mend) => new Refusal(0, [{ message, mend }]);

/** @type {(error: unknown) => Problem[]} */
export const problemsOf = (error) => error instanceof Refusal
  ? error.problems
  : [{ message: "The service gave no answer.", mend: "Check that it is running." }];

/** @type {(field: string, value: unknown) => Part} */
export const asPart = (field, value) => [field, new Blob([JSON.stringify(value)]), `${field}.json`];

/**
 * Without `parts` the request is a GET.
 * @type {(path: string, parts?: Part[]) => Promise<Response>}
 */
export async function ask(path, parts) {
  /** @type {RequestInit} */
  const request = { headers: token ? { Authorization: `Bearer ${token}` } : {} };
  if (parts) {
    const body = new FormData();
    for (const part of parts) body.append(...part);
    Object.assign(request, { method: "POST", body });
  }
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(path, request);
    if (response.ok) return response;
    if (response.status !== 503 || attempt === RETRIES) {
      throw new Refusal(response.status, (await response.json()).problems);
    }
    const seconds = Number(response.headers.get("Retry-After"));
    await new Promise((resume) => setTimeout(resume, 1000 * seconds));
  }
}
