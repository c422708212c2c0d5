/** The page's address and history. All state is in the fragment, which no server sees. */

export type View = Readonly<Record<string, string>>;

/** Browsers refuse very long addresses, so a longer fragment is kept in the history entry. */
export const longestAddress = 500_000;

/** Safari lets a page rewrite its address 100 times in 30 seconds. A burst and this pace fit in that. */
const rewriteBurst = 12;
const rewriteMilliseconds = 400;

/** Undoes what mail and chat do to the separators of a fragment. */
function mend(fragment: string): string {
  const plain = fragment.trim().replaceAll("&amp;", "&");
  return plain.includes("=") ? plain : plain.replace(/%3D/gi, "=").replace(/%26/g, "&");
}

/** Splits a link into its scenario ("#s=…", or "" if it has none) and its view settings. */
export function splitLink(link: string): { scenario: string; view: View } {
  const pairs = [...new URLSearchParams(mend(link.slice(link.indexOf("#") + 1)))];
  const packed = pairs.find(([key]) => key === "s");
  const view = Object.fromEntries(pairs.filter(([key]) => key !== "s"));
  return { scenario: packed ? `#s=${packed[1]}` : "", view };
}

export function joinLink(scenario: string, view: View): string {
  const settings = new URLSearchParams(view).toString().replaceAll("%2C", ",");
  const parts = [scenario.slice(1), settings].filter(Boolean);
  return parts.length > 0 ? `#${parts.join("&")}` : "";
}

/** The page's address without its fragment. */
export function pageAddress(): string {
  return location.href.replace(/#.*/s, "");
}

/** The fragment to show: the address's, or else the one that this file was saved with. */
export function readFragment(): string {
  const kept: unknown = history.state?.fragment;
  if (typeof kept === "string") return kept;
  return location.hash || (document.getElementById("start")?.textContent ?? "");
}

let unwritten: string | undefined;
/** Rewrites that count against the burst. One is forgiven at each tick of the pace. */
let recent = 0;

function write(method: "pushState" | "replaceState", fragment: string): void {
  const fits = fragment.length <= longestAddress;
  history[method](fits ? null : { fragment }, "", pageAddress() + (fits ? fragment : ""));
}

function flush(): void {
  if (unwritten !== undefined) write("replaceState", unwritten);
  unwritten = undefined;
}

function forgive(): void {
  if (unwritten !== undefined) flush();
  else recent--;
  if (recent > 0) setTimeout(forgive, rewriteMilliseconds);
}

/** Rewrites the current history entry: at once, unless changes are pouring in, as from a slider. */
export function replaceFragment(fragment: string): void {
  unwritten = fragment;
  if (recent === rewriteBurst) return;
  flush();
  if (recent++ === 0) setTimeout(forgive, rewriteMilliseconds);
}

/** Adds a history entry, and leaves the current one at the fragment `leaving`. */
export function pushFragment(leaving: string, fragment: string): void {
  unwritten = leaving;
  flush();
  write("pushState", fragment);
}

/** Listens for Back, Forward and a link pasted into the address bar. */
export function onNavigate(listener: () => void): void {
  addEventListener("popstate", () => {
    unwritten = undefined;
    listener();
  });
  addEventListener("beforeunload", flush);
}
