/** The bar that stands in for the header while presenting. */

import { store } from "../app/store";
import { currentTab, showTab } from "../app/tabs";
import { toggleTheme } from "../app/theme";
import { type StagePanel, stagePanels } from "../stage/types";
import { button, iconButton } from "../ui/button";
import { byId, h } from "../ui/dom";
import { watch } from "../watch/controller";
import { showKeys } from "../watch/keys";
import { capitalize } from "../watch/text";
import { togglePanel } from "../watch/viewmenu";
import { enterFullScreen } from "./screen";

function panelToggle(panel: StagePanel): HTMLElement {
  const label = panel === "inner" ? "State" : capitalize(panel);
  const element = button(label, () => togglePanel(panel), { kind: "quiet" });
  const update = () =>
    element.setAttribute("aria-pressed", String(watch.view.panels.includes(panel)));
  watch.subscribe((change) => change === "view" && update());
  update();
  return element;
}

export function presenterBar(stop: () => void): HTMLElement {
  const panels = h(
    "div",
    { class: "presenter-panels", role: "group", "aria-label": "Panels" },
    stagePanels.map(panelToggle),
  );
  const lessons = button("Lessons", () => void showTab("lessons"), { kind: "quiet" });
  const picture = button("Watch", () => void showTab("watch"), { kind: "quiet" });
  const fullScreen = iconButton("expand", "Full screen", enterFullScreen);
  const update = () => {
    panels.hidden = picture.hidden = false;
    (currentTab() === "watch" ? picture : panels).hidden = true;
    lessons.hidden = currentTab() === "lessons";
    fullScreen.hidden = !document.fullscreenEnabled || document.fullscreenElement !== null;
  };
  store.subscribe(update);
  document.addEventListener("fullscreenchange", update);
  update();
  return h(
    "header",
    { class: "presenter-bar", tabindex: -1 },
    h("h1", null, "DRFC Lab"),
    picture,
    lessons,
    panels,
    h(
      "div",
      { class: "presenter-actions" },
      fullScreen,
      iconButton("share", "Share with the room", () => byId("share").click()),
      iconButton("theme", "Switch between light and dark", toggleTheme),
      iconButton("help", "List the keys (?)", showKeys),
      button("Exit", stop, { kind: "quiet", icon: "close", title: "Stop presenting (P)" }),
    ),
  );
}
