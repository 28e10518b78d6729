// Makes random Lua programs that 5.1 and 5.4 both accept. Few names are used, so that they often hide each other.
export function generateLua({ below, pick }) {
  const name = () => pick(["a", "b", "c", "self", "print"]);
  const some = (make, most, separator = ", ") => Array.from({ length: 1 + below(most) }, make).join(separator);
  const choose = (depth, leaves, branches) => pick(depth > 0 ? [...leaves, ...branches] : leaves)();
  const body = (depth) => `(${pick(["", name(), some(name, 3)])}) ${block(depth - 1)} end`;
  const call = (depth) =>
    `${name()}${pick(["", ".f", ":m"])}${pick([`(${some(() => expression(depth - 1), 2)})`, '"--[["', "{}"])}`;
  const expression = (depth) =>
    choose(
      depth,
      [name, name, () => "1", () => "[[ ]=] ]]"],
      [
        () => `${name()} ${pick(["+", "..", "and", "or", "<", "~=", "^"])} ${expression(depth - 1)}`,
        () => `(${pick(["not", "#"])} ${name()})`,
        () => `${name()}[ ${expression(depth - 1)} ]`,
        () => `{ ${name()} = ${expression(depth - 1)}; [ ${name()} ] = 1, ${expression(depth - 1)} }`,
        () => `function${body(depth)}`,
        () => call(depth),
      ],
    );
  const statement = (depth) =>
    choose(
      depth,
      [
        () => `local ${some(name, 2)}`,
        () => `local ${some(name, 2)} = ${some(() => expression(depth), 2)}`,
        () => `${some(() => name() + pick(["", "", ".f"]), 2)} = ${some(() => expression(depth), 2)}`,
        () => call(depth),
      ],
      [
        () => `do ${block(depth - 1)} end`,
        () =>
          `if ${name()} then ${block(depth - 1)} elseif ${name()} then ${block(depth - 1)} else ${block(depth - 1)} end`,
        () => `while ${name()} do ${block(depth - 1)} end`,
        () => `repeat ${statement(depth - 1)} until ${name()}`,
        () => `for ${name()} = ${name()}, ${expression(depth - 1)} do ${block(depth - 1)} end`,
        () => `for ${some(name, 2)} in ${expression(depth - 1)} do ${block(depth - 1)} end`,
        () => `local function ${name()}${body(depth)}`,
        () => `function ${name()}${pick(["", ".f", ".f:m"])}${body(depth)}`,
      ],
    );
  const block = (depth) =>
    (below(6) === 0 ? "" : some(() => statement(depth), 3, pick(["\n", "; ", " -- ]]\n"]))) +
    pick(["", "", `\nreturn ${name()}`]);
  return block(3);
}
