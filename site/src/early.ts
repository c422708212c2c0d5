/** Runs inline before the first paint, and so even where the page's other scripts cannot. */

import { applyPreferredTheme } from "./app/theme";

// A dark page must never flash white.
applyPreferredTheme();

// Browsers load no modules from disk, but the single file beside this page needs none.
if (location.protocol === "file:") {
  addEventListener("DOMContentLoaded", () => {
    if (document.getElementById("manifest")) location.replace(`drfc-lab.html${location.hash}`);
  });
} else {
  addEventListener("error", reportMissingScript, { capture: true });
}

function reportMissingScript({ target }: Event): void {
  if (!(target instanceof HTMLScriptElement)) return;
  const message = document.createElement("p");
  message.className = "callout error";
  message.role = "alert";
  message.textContent = "Part of the page did not arrive. Check the connection, and reload.";
  document.getElementById("messages")?.append(message);
}
