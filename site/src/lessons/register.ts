import { RetryableError } from "../app/errors";
import { registerFileHandler } from "../app/files";
import { readStored } from "../app/storage";
import { store } from "../app/store";
import { registerTab } from "../app/tabs";
import { notices } from "../ui/notice";
import { EDITING_KEY } from "./session";

const load = () =>
  import("./open").catch(() => {
    throw new RetryableError("Could not load the lessons. Reload the page to try again.");
  });

registerTab("lessons", async () => new (await import("./tab")).LessonsTab());

store.resolveLinks("lesson", async (view) => (await load()).resolveLink(view));

const unsubscribe = store.subscribe(() => {
  if (store.view("lesson") === undefined && !readStored("sessionStorage", EDITING_KEY)) return;
  unsubscribe();
  load().catch((error: unknown) => notices.error(error, () => location.reload()));
});

// A pattern, and not a parser, so that a lesson with broken JSON is still told so as a lesson.
registerFileHandler({
  accepts: ({ json }) => /["'“](steps|takeaway)["'”]\s*:/.test(json ?? ""),
  async open({ files: [file] }) {
    if (file) await (await load()).openFile(file);
  },
});
