/** The three ways in which work on the page ends without a result. */

/** The input is at fault, so trying again would not help. */
export class InputError extends Error {
  /** @param detail The exported fields of the Go error, such as a scenario error's path. */
  constructor(
    message: string,
    readonly detail: Readonly<Record<string, unknown>> = {},
  ) {
    super(message);
  }
}

/** A download failed or a worker crashed. Trying again may work. */
export class RetryableError extends Error {}

/** The work was called off, which needs no message. */
export class Cancelled extends Error {
  constructor() {
    super("Cancelled");
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
