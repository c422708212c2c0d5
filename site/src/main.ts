/** Starts the page. The builder runs every part's register.ts before this. */

import { acceptDrops } from "./app/files";
import { startHeader } from "./app/header";
import { store } from "./app/store";
import { startTabs } from "./app/tabs";

startHeader();
store.start();
startTabs();
acceptDrops(window);
