// The JSON schema of scopecheck.toml, which the build writes out for editors.
import { toJSONSchema } from "zod/mini";
import { configSchema } from "./schema.ts";

export const jsonSchema: object = { title: "scopecheck.toml", ...toJSONSchema(configSchema, { target: "draft-07" }) };
