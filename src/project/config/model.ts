// The config as the rest of the program sees it, whichever files it came from.
import type { Severity } from "../../../rules/rule.ts";
import type { FileSettings } from "../../engine/source.ts";

/** Settings for the files that match. Each layer adds to the ones before it. */
export interface Layer {
  /** Where it was written, as messages name it. */
  origin: string;
  /** Patterns as in `.gitignore`; every file when absent. */
  files?: string[];
  environments?: string[];
  globals?: string[];
  select?: string[];
  ignore?: string[];
  ignoreNames?: FileSettings["ignores"];
  severity?: Record<string, Severity>;
  sourceRoots?: string[];
  signatures?: Record<string, string[]>;
}

export interface Config {
  /** The files that were read, as messages name them. */
  sources: string[];
  layers: Layer[];
  /** Read as context, but not reported. */
  exclude: string[];
  /** Not read at all. */
  skip: string[];
  languages: Record<string, string>;
  /** Absolute paths. */
  plugins: string[];
  maxFileBytes?: number;
  /** What it holds that cannot be used. Every run says so. */
  notes: string[];
  /** The same, where no finding depends on it. Only `init` and `config` say so. */
  minorNotes: string[];
}

export function emptyConfig(): Config {
  return { sources: [], layers: [], exclude: [], skip: [], languages: {}, plugins: [], notes: [], minorNotes: [] };
}
