// What a language with tables tells the rules about classes and their instances.

export interface ObjectKnowledge {
  /** Whether any file of the project defines a function as a field of this name. */
  definesMethod(name: string): boolean;
}
