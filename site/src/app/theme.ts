/** Light or dark: the system's choice, until the user makes one. */

import { Signal } from "./signal";
import { readStored, writeStored } from "./storage";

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

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  changes.emit(theme);
}

export function applyPreferredTheme(): void {
  const chosen = readStored("localStorage", storageKey);
  apply(chosen === "light" || chosen === "dark" ? chosen : systemTheme());
}

export function followSystemTheme(): void {
  systemDark.addEventListener("change", applyPreferredTheme);
}

/** Switches theme. Switching back to the system's forgets the choice. */
export function toggleTheme(): void {
  const theme = currentTheme() === "dark" ? "light" : "dark";
  writeStored("localStorage", storageKey, theme === systemTheme() ? undefined : theme);
  apply(theme);
}
