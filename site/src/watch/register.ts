import { registerTab } from "../app/tabs";
import "./keys";

registerTab("watch", async () => (await import("./tab")).watchTab);
