/** Takes the files and folders that are dropped anywhere on the page. */

import { byId } from "../ui/dom";
import { notices } from "../ui/notice";
import { InputError } from "./errors";
import { openFiles } from "./files";

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((ok, fail) => reader.readEntries(ok, fail));
    if (batch.length === 0) return entries.filter(({ name }) => !name.startsWith("."));
    entries.push(...batch);
  }
}

/** Lists the files directly inside a folder, such as an unpacked MovieLens release. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const entries = await entriesOf(folder);
  // Windows unpacks ml-1m.zip as ml-1m/ml-1m.
  const [first] = entries;
  if (entries.length === 1 && first?.isDirectory) return filesIn(first as FileSystemDirectoryEntry);
  const files = entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[];
  if (files.length === 0) {
    throw new InputError(`The folder ${folder.name} has no files directly inside it.`);
  }
  return Promise.all(files.map((entry) => new Promise<File>((ok, fail) => entry.file(ok, fail))));
}

async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const lists = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return item.getAsFile() ?? [];
  });
  return (await Promise.all(lists)).flat();
}

/** Makes the whole page take dropped files. */
export function acceptDrops(): void {
  const hint = byId("drop-hint");
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  const welcome = (event: DragEvent) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    hint.hidden = false;
  };
  // A browser refuses a drop that comes straight after entering an element, unless that is welcomed too.
  addEventListener("dragenter", welcome);
  addEventListener("dragover", welcome);
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) hint.hidden = true;
  });
  addEventListener("drop", (event) => {
    hint.hidden = true;
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    droppedFiles(event.dataTransfer).then(openFiles, (error: unknown) => notices.error(error));
  });
}
