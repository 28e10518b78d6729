// What a callee does, in the same shape for builtins and for the project's functions. Serializable.

/** A place in any file of the project. Lines and columns count from 1, columns in UTF-16 units. */
export interface Place {
  path: string;
  line: number;
  column: number;
}

/**
 * What a callee does with a value that it is given.
 * - `ignored`: never reads it. `called`: runs it before returning, and does not keep it.
 * - `kept`: stores it, or runs it later. `looked-up`: only searches for it by identity.
 * - `read`: uses it and does not keep it.
 */
export type Fate = "ignored" | "called" | "kept" | "looked-up" | "read" | "unknown";

export interface Parameter {
  name: string;
  /** The call fails without it. */
  needed: boolean;
  fate: Fate;
  /** The callee changes the table that it is given. */
  changed?: boolean;
  /** The callee's result holds it, and keeps it for as long as the result is kept. */
  wrapped?: boolean;
  /** The callee gives it a table of its own in place of the globals. */
  sandboxed?: boolean;
  /** Its default is a number or a text, so no object is meant. */
  scalar?: boolean;
  /** The call fails when it is given no value. A builtin may need an argument and yet take that. */
  refusesNil?: boolean;
}

export interface Signature {
  name: string;
  /** Absent for a builtin. */
  place?: Place;
  /** A receiver is the first of them. */
  parameters: readonly Parameter[];
  /** It takes any number of further arguments. */
  variadic: boolean;
  /** `declared` by method syntax, or `named` like one by hand. */
  receiver?: "declared" | "named";
  /** The fields of its first parameter are used, so no other value will do in that place. */
  usesReceiver?: boolean;
  /** It asks what its receiver is, and so expects calls with none. */
  testsReceiver?: boolean;
  /** Calling it has no effect besides its result. */
  pure?: boolean;
  returnsNothing?: boolean;
  neverReturns?: boolean;
  /** Another function may run in its place: a subclass's own, or a wrapper. */
  overridable?: boolean;
  /** It waits, so that callbacks made earlier run before it returns. */
  waits?: boolean;
  /** Its body is empty or only fails: something else is meant to replace it. */
  stub?: boolean;
  /** Its result is always a new value of this kind, which nothing else holds and which has no metatable. */
  fresh?: "table" | "function";
  /** The kind of its result, when that is always the same. */
  result?: "text" | "number" | "boolean" | "list" | "table" | "function";
}

/** Code for versions that lack `setfenv` often brings its own. */
export function isSandboxedBy(
  { call, position }: { call: { name: string }; position: number },
  callee: Signature | undefined,
): boolean {
  return callee?.parameters[position]?.sandboxed === true || (position === 0 && call.name.endsWith("setfenv"));
}

/** Whether a call with this many arguments works, where a wrong number is an error. */
export function accepts(
  { parameters, variadic }: { parameters: readonly { needed: boolean }[]; variadic: boolean },
  count: number,
): boolean {
  return count >= parameters.filter(({ needed }) => needed).length && (variadic || count <= parameters.length);
}
