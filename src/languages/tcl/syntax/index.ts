// The Tcl word reader: all that the lowering sees of the syntax.
import type { TclReader } from "./model.ts";

export type * from "./model.ts";

export declare function loadTclReader(): Promise<TclReader>;
