/** Light or dark: the system's choice, until the user makes one. */

import { Signal } from "./signal";

export type Theme = "light" | "dark";

const storageKey = "drfc-theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const changes = new Signal<[Theme]>();

export const onThemeChange = changes.subscribe;

export function currentTheme(): Theme {
  return document.documentElement.dataset.theme === "dark" ? "dark" : "light";
}

function systemTheme(): Theme {
  return systemDark.matches ? "dark" : "light";
}

/** Storage throws where a browser forbids it, as in some iframes. The choice then lasts a visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  changes.emit(theme);
}

export function applyPreferredTheme(): void {
  const chosen = withStorage((storage) => storage.getItem(storageKey));
  apply(chosen === "light" || chosen === "dark" ? chosen : systemTheme());
}

export function followSystemTheme(): void {
  systemDark.addEventListener("change", applyPreferredTheme);
}

/** Switches theme. Switching back to the system's forgets the choice. */
export function toggleTheme(): void {
  const theme = currentTheme() === "dark" ? "light" : "dark";
  withStorage((storage) =>
    theme === systemTheme() ? storage.removeItem(storageKey) : storage.setItem(storageKey, theme),
  );
  apply(theme);
}
