// Without a root, the project is the named files and whatever they load. This finds the latter on disk.
import { statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { ProjectFile } from "./run-request.ts";

export class ImportFinder {
  private readonly known: Set<string>;
  private readonly probed = new Map<string, boolean>();

  constructor(
    private readonly base: string,
    files: readonly ProjectFile[],
  ) {
    this.known = new Set(files.map((file) => file.path));
  }

  /** The files not seen before among those that `importer` loads. Each import is the list of places where it may be. */
  discover({ path, language, settings }: ProjectFile, imports: readonly (readonly string[])[]): ProjectFile[] {
    const folders = [posix.dirname(path), ...settings.sourceRoots, ...foldersAbove(path), "."];
    return imports.flatMap((candidates) => {
      const found = folders.flatMap((folder) => candidates.map((name) => posix.join(folder, name))).find((place) => this.exists(place));
      if (found === undefined || this.known.has(found)) return [];
      this.known.add(found);
      return { path: found, language, settings, reported: false };
    });
  }

  private exists(path: string): boolean {
    if (!this.probed.has(path)) this.probed.set(path, this.known.has(path) || isFile(resolve(this.base, path)));
    return this.probed.get(path)!;
  }
}

/** A module's name often starts at one of them: `app/ui/menu.lua` loads `app.util`. */
function foldersAbove(path: string): string[] {
  const names = path.split("/").slice(0, -2);
  return names.map((_, dropped) => names.slice(0, names.length - dropped).join("/"));
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
