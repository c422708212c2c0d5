/** Full screen, where the browser offers it. A phone or an iframe may not, and presenting goes on. */

/** Where sessionStorage notes that the page is presenting. A reload keeps it, and a link does not. */
export const PRESENTING_KEY = "drfc-presenting";

export function enterFullScreen(): void {
  if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => {});
}

export function leaveFullScreen(): void {
  if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}
