/** The addresses that Share offers, and what to say about them. */

import { joinLink, longestAddress, pageAddress, splitLink } from "../app/address";
import { formatInteger } from "../ui/format";
import type { Shareable } from "./sources";

/** Beyond this a QR code's modules are too small for a phone across a room. */
export const longestQR = 1200;

/** The strictest common limit on a chat message, and about where mail breaks a link. */
const longestChat = 2000;

/** The address at which others can open the page: its own, or the one that it was saved from. */
export function publicAddress(): string | undefined {
  const onThisMachine = /^(|localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  if (location.protocol.startsWith("http") && !onThisMachine) return pageAddress();
  return document.getElementById("home")?.textContent ?? undefined;
}

export function linkTo(fragment: string): string {
  return (publicAddress() ?? pageAddress()) + fragment;
}

/** Sets a view setting of a fragment, or removes it. */
export function withSetting(fragment: string, key: string, value?: string): string {
  const { scenario, view } = splitLink(fragment);
  const others = Object.fromEntries(Object.entries(view).filter(([other]) => other !== key));
  return joinLink(scenario, value === undefined ? others : { ...others, [key]: value });
}

function quote(text: string): string {
  return `"${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;")}"`;
}

export function embedSnippet(fragment: string, name: string): string {
  const source = quote(linkTo(withSetting(fragment, "embed", "1")));
  const rest = 'width="100%" height="600" allow="fullscreen" loading="lazy"';
  return `<iframe src=${source} title=${quote(`DRFC Lab: ${name}`)} ${rest}></iframe>`;
}

/** What someone should know before passing a link on. */
export function linkWarnings(link: string, { noun, holdsTable }: Shareable): string[] {
  const warnings: string[] = [];
  if (holdsTable) {
    warnings.push(
      "The link and the files hold this world’s table of means, and the names of its agents and " +
        "arms. Anyone who gets one can read them.",
    );
  }
  if (link.length > longestQR) {
    const chat = link.length > longestChat ? "a QR code or a chat" : "a QR code";
    const what = link.length > longestAddress ? "a browser" : chat;
    warnings.push(
      `At ${formatInteger(link.length)} characters, the link is too long for ${what}. ` +
        `Send the ${noun} file instead: dropping it on the page opens it.`,
    );
  }
  if (!publicAddress()) {
    warnings.push(
      "This page is on your own computer, so its link opens only here. For others, save the " +
        "offline page, or put the site on a web host.",
    );
  }
  return warnings;
}
