/** The browser's storage, which throws where it is forbidden, as in some iframes, or full. */

type Area = "localStorage" | "sessionStorage";

function attempt<T>(area: Area, use: (storage: Storage) => T): T | undefined {
  try {
    return use(window[area]);
  } catch {
    return undefined;
  }
}

export function readStored(area: Area, key: string): string | undefined {
  return attempt(area, (storage) => storage.getItem(key)) ?? undefined;
}

/** Stores a value, or removes one for undefined. It returns whether the browser allowed that. */
export function writeStored(area: Area, key: string, value: string | undefined): boolean {
  const done = attempt(area, (storage) => {
    if (value === undefined) storage.removeItem(key);
    else storage.setItem(key, value);
    return true;
  });
  return done ?? false;
}

export function storedKeys(area: Area): string[] {
  return attempt(area, Object.keys) ?? [];
}
