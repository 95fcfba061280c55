// The HTTP API. Addresses are relative, so the dashboard also works below a proxy's path.
import { askForToken, currentToken } from "web/dashboard/token.js";

/** A request that failed. `status` is absent where the server did not answer. `faults` lists them where a file has several. */
export class ApiError extends Error {
  constructor(message, status, faults) {
    super(message);
    this.status = status;
    this.faults = faults;
  }

  /** Whether the same request may well succeed in a moment. */
  get passing() {
    return [undefined, 502, 503, 504].includes(this.status);
  }
}

export async function readProblem(form) {
  return (await send("problems", { method: "POST", body: form })).json();
}

export async function startCampaign(problem, options) {
  const body = JSON.stringify({ problem, options });
  return (await send("campaigns", { method: "POST", body, headers: { "Content-Type": "application/json" } })).json();
}

export async function listCampaigns(signal) {
  return (await send("campaigns", { signal })).json();
}

/** The requests about one campaign. `signal` ends them when the reader leaves its page. */
export function campaignApi(id, signal) {
  const call = (path, method = "GET") =>
    send(`campaigns/${encodeURIComponent(id)}${path}`, { method, signal: method === "GET" ? signal : undefined });
  const json = async (path, method) => (await call(path, method)).json();
  return {
    problem: () => json("/problem?matrices=false"),
    result: () => json("/result"),
    trace: () => json("/trace"),
    improvements: () => json("/improvements"),
    stop: () => json("/stop", "POST"),
    resume: () => json("/resume", "POST"),
    remove: () => call("", "DELETE"),
    file: async (format) => (await call(`/result?format=${format}`)).blob(),
    /** Statuses as they come. EventSource cannot send a token, so the stream is read here. */
    async *events() {
      const reader = (await call("/events")).body.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = "";
      for (let chunk = await reader.read().catch(unreachable); !chunk.done; chunk = await reader.read().catch(unreachable)) {
        const lines = (unfinished + chunk.value).split("\n");
        unfinished = lines.pop();
        yield* lines.filter((line) => line.startsWith("data:")).map((line) => JSON.parse(line.slice("data:".length)));
      }
    },
  };
}

/** Waits, but no longer than until `signal` is aborted. */
export function pause(milliseconds, signal) {
  const over = AbortSignal.any([signal, AbortSignal.timeout(Math.round(milliseconds))]);
  return over.aborted ? Promise.resolve() : new Promise((resolve) => over.addEventListener("abort", resolve));
}

async function send(path, request) {
  const token = currentToken();
  const headers = { ...request.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`v1/${path}`, { ...request, headers, cache: "no-store" }).catch(unreachable);
  if (response.ok) return response;
  if (response.status === 401) {
    if (token === currentToken()) await askForToken();
    return send(path, request);
  }
  const details = await response.json().catch(() => ({}));
  throw new ApiError(details.detail ?? `The server answered with status ${response.status}.`, response.status, details.faults);
}

function unreachable() {
  throw new ApiError("The server cannot be reached.");
}
