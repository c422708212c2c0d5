import { registerFileHandler } from "../app/files";
import { once } from "../app/signal";
import { currentTab, registerTab, showTab } from "../app/tabs";

const load = once(async () => new (await import("./tab")).DataTab());

registerTab("data", load);

// The Paper tab reads MovieLens for itself.
registerFileHandler({
  accepts: ({ json }) => json === undefined && currentTab() !== "paper",
  async open({ files }) {
    await showTab("data");
    await (await load()).open(files);
  },
});
