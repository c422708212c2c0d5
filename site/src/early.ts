/** Runs inline before the first paint, so that a dark page never flashes white. */

import { applyPreferredTheme } from "./app/theme";

applyPreferredTheme();
