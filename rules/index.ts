// Every built-in rule, most specific first: of the findings with one cause, the earliest rule's is kept.
import { freshIdentity } from "./closure-capture/fresh-identity.ts";
import { lateLocal } from "./closure-capture/late-local.ts";
import { loopCapture } from "./closure-capture/loop-capture.ts";
import { uncapturedLocal } from "./closure-capture/uncaptured-local.ts";
import { unquotedCallback } from "./closure-capture/unquoted-callback.ts";
import { wrongSelf } from "./closure-capture/wrong-self.ts";
import { builtinOverwrite } from "./global-shadowing/builtin-overwrite.ts";
import { constWrite } from "./global-shadowing/const-write.ts";
import { duplicateDefinition } from "./global-shadowing/duplicate-definition.ts";
import { implicitGlobal } from "./global-shadowing/implicit-global.ts";
import { linkConflict } from "./global-shadowing/link-conflict.ts";
import { missingGlobal } from "./global-shadowing/missing-global.ts";
import { namespaceFallthrough } from "./global-shadowing/namespace-fallthrough.ts";
import { shadowedGlobal } from "./global-shadowing/shadowed-global.ts";
import { shadowedLocal } from "./global-shadowing/shadowed-local.ts";
import { undefinedCommand } from "./global-shadowing/undefined-command.ts";
import { undefinedVariable } from "./global-shadowing/undefined-variable.ts";
import { uninitialized } from "./global-shadowing/uninitialized.ts";
import { unusedValue } from "./global-shadowing/unused-value.ts";
import { unusedVariable } from "./global-shadowing/unused-variable.ts";
import { argumentCount } from "./pass-by-value/argument-count.ts";
import { arrayAsValue } from "./pass-by-value/array-as-value.ts";
import { discardedResult } from "./pass-by-value/discarded-result.ts";
import { lostAccumulation } from "./pass-by-value/lost-accumulation.ts";
import { lostLoopWrite } from "./pass-by-value/lost-loop-write.ts";
import { lostParamWrite } from "./pass-by-value/lost-param-write.ts";
import { nameForValue } from "./pass-by-value/name-for-value.ts";
import { sharedTable } from "./pass-by-value/shared-table.ts";
import { valueForName } from "./pass-by-value/value-for-name.ts";
import { voidResult } from "./pass-by-value/void-result.ts";
import { anyShadowing } from "./strict/any-shadowing.ts";
import { dynamicVariable } from "./strict/dynamic-variable.ts";
import { globalDefinition } from "./strict/global-definition.ts";
import { unusedParameter } from "./strict/unused-parameter.ts";
import type { Rule, RuleInfo } from "./rule.ts";
import { toolRules } from "./tool.ts";

export const rules: readonly Rule[] = [
  constWrite,
  lateLocal,
  wrongSelf,
  shadowedGlobal,
  shadowedLocal,
  uncapturedLocal,
  loopCapture,
  linkConflict,
  missingGlobal,
  arrayAsValue,
  valueForName,
  nameForValue,
  builtinOverwrite,
  duplicateDefinition,
  implicitGlobal,
  namespaceFallthrough,
  undefinedVariable,
  undefinedCommand,
  uninitialized,
  argumentCount,
  lostAccumulation,
  lostLoopWrite,
  lostParamWrite,
  sharedTable,
  freshIdentity,
  discardedResult,
  voidResult,
  unquotedCallback,
  unusedVariable,
  unusedValue,
  unusedParameter,
  anyShadowing,
  globalDefinition,
  dynamicVariable,
];

export { toolRules };

export const allRules: readonly RuleInfo[] = [...rules, ...toolRules];
