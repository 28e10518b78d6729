// Every built-in rule, most specific first: of the findings with one cause, the earliest rule's is kept.
import type { Rule, RuleInfo } from "./rule.ts";
import { toolRules } from "./tool.ts";

export const rules: readonly Rule[] = [
];

export { toolRules };

export const allRules: readonly RuleInfo[] = [...rules, ...toolRules];
