/** Brings the header's buttons, the page's notice and the download bar to life. */

import { byId } from "../ui/dom";
import { formatBytes } from "../ui/format";
import { type IconName, icon } from "../ui/icons";
import { notices } from "../ui/notice";
import { Progress } from "../ui/progress";
import { onDownloadProgress } from "./assets";
import { chooseFiles } from "./files";
import { followSystemTheme, toggleTheme } from "./theme";

function activate(id: string, symbol: IconName, action?: () => void): void {
  byId(id).prepend(icon(symbol));
  if (action) byId(id).addEventListener("click", action);
}

function showDownloads(): void {
  const progress = new Progress("Loading");
  progress.element.classList.add("downloads");
  byId("messages").append(progress.element);
  onDownloadProgress((loaded, total, active) => {
    if (!active) progress.hide();
    else progress.set(loaded / total, `Loading ${formatBytes(loaded)} of ${formatBytes(total)}`);
  });
}

export function startHeader(): void {
  activate("open", "open", chooseFiles);
  activate("share", "share");
  activate("present", "present");
  activate("theme", "theme", toggleTheme);
  activate("about", "info");
  followSystemTheme();
  byId("messages").append(notices.element);
  showDownloads();
}
