// Facts that only languages of commands and words have, where code is text that is run later or elsewhere.

export interface ScriptFrame {
  /** The namespace in which its commands are looked up. */
  namespace: string;
}

export interface ScriptCall {
  /** The namespace in which its name is looked up. */
  namespace: string;
  /** How many arguments its runner adds to a callback; `undefined` when that is not known. */
  appended: number | undefined;
}

export interface CommandKnowledge {
  /** Whether the project or the environment defines the command with this qualified name. */
  defines(qualifiedName: string): boolean;
}
