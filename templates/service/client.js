// Requests to the service. Every failure becomes a list of problems.

const RETRIES = 3;
let token = "";

export const useToken = (given) => { token = given; };

export class Refusal extends Error {
  constructor(status, problems) {
    super(problems[0].message);
    Object.assign(this, { status, problems });
  }
}

export const problemsOf = (error) =>
  error.problems ?? [{ message: "The service gave no answer.", mend: "Check that it is running." }];

/** `parts` are [field, Blob, file name]; without them the request is a GET. */
export async function ask(path, parts) {
  const request = { headers: token ? { Authorization: `Bearer ${token}` } : {} };
  if (parts) {
    Object.assign(request, { method: "POST", body: new FormData() });
    for (const part of parts) request.body.append(...part);
  }
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(path, request);
    if (response.ok) return response;
    if (response.status !== 503 || attempt === RETRIES) {
      throw new Refusal(response.status, (await response.json()).problems);
    }
    await new Promise((resume) => setTimeout(resume, 1000 * response.headers.get("Retry-After")));
  }
}
