// The shape of an environment: the commands and variables that an interpreter or a package brings.

/** A key may list several names, with spaces between. A value is a synopsis, or the table of an ensemble's subcommands. */
export interface CommandTable {
  readonly [names: string]: string | CommandTable;
}

export interface Environment {
  name: string;
  /** What in a file shows that it is in use. */
  shownBy?: RegExp;
  /** The ends of paths that show it. */
  paths?: RegExp;
  /** Its commands have qualified names, so that they mean the same in any file. */
  qualified?: boolean;
  commands: CommandTable;
  /** Qualified without the leading `::`, with spaces between. Programs are meant to set only the `settings`. */
  variables?: string;
  settings?: string;
  /** Namespaces whose variables are all its own. */
  namespaces?: string;
}
