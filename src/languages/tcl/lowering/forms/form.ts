// A form lowers a command whose words no synopsis can describe.
import type { Invocation } from "../context.ts";
import type { Lowering } from "../lowering.ts";

export type Form = (lowering: Lowering, invocation: Invocation) => void;

/** By the names of builtins; a key may list several, with commas between. */
export type Forms = Readonly<Record<string, Form>>;
