// The standard library of every Lua version, in the notation of notation.ts.
// Where versions differ, a name has a line for each.

export const STANDARD_LIBRARY = `
_G|_VERSION
_ENV writable @ 52 53 54 55
arg writable
_PROMPT|_PROMPT2 writable @ (51 52 53 54 55 jit)
assert(unknown v, unknown message?, ...)
collectgarbage(opt?, ...)
dofile(filename?)
error(unknown message?, level?) neverReturns
gcinfo() pure number @ 51 jit
getfenv(f?) pure @ 51 jit
getmetatable(object) pure
ipairs|pairs(unknown t) pure
load(called chunk, chunkname?) @ 51
load(called chunk, chunkname?, mode?, kept env?) @ 52 53 54 55 jit
loadfile(filename?) @ 51
loadfile(filename?, mode?, kept env?) @ 52 53 54 55 jit
loadstring(chunk, chunkname?) @ 51
loadstring(chunk, chunkname?, mode?, kept env?) @ jit (52)
module(name, ...) @ 51 jit (52)
newproxy(prototype?) @ 51 jit
next(table, looked-up index?) pure
pcall(called f, ...) boolean
print(...) returnsNothing
rawequal(looked-up v1, looked-up v2) pure boolean
rawget(table, looked-up index) pure
rawlen(v) pure number @ 52 53 54 55
rawset(changed unknown table, kept index, kept value) table
require(modname)
select(index, ...) pure
setfenv(unknown sandboxed f, kept table) @ 51 jit
setmetatable(changed unknown table, kept metatable) table
tonumber(e, base?) pure
tostring(v) pure text
type(ignored v) pure text
unpack(list, i?, j?) pure @ 51 jit (52)
warn(message, ...) returnsNothing @ 54 55
xpcall(called f, called msgh) boolean @ 51
xpcall(called f, called msgh, ...) boolean @ 52 53 54 55 jit

coroutine|debug|io|math|os|package|string|table {}

coroutine.close(co) @ 54
coroutine.close(co?) @ 55
coroutine.create(kept f)
coroutine.isyieldable() pure boolean @ 53 jit
coroutine.isyieldable(co?) pure boolean @ 54 55
coroutine.resume(co, ...) waits boolean
coroutine.running() pure
coroutine.status(co) pure text
coroutine.wrap(kept wrapped f) function
coroutine.yield(...) waits

debug.debug() returnsNothing
debug.getfenv(o) pure @ 51 jit
debug.gethook(thread?) pure
debug.getinfo(thread, f?, what?) pure
debug.getlocal(thread, f, local?) pure
debug.getmetatable(value) pure
debug.getregistry() pure table
debug.getupvalue(f, up) pure
debug.getuservalue(u?) pure @ 52 53
debug.getuservalue(u?, n?) pure @ 54 55
debug.setcstacklimit(limit) @ (54)
debug.setfenv(unknown sandboxed object, kept table) @ 51 jit
debug.sethook(kept thread?, kept hook?, mask?, count?) returnsNothing
debug.setlocal(thread, level, kept local, kept value?)
debug.setmetatable(changed unknown value, kept table)
debug.setupvalue(sandboxed f, up, kept value)
debug.setuservalue(unknown udata, kept value?) @ 52
debug.setuservalue(unknown udata, kept value) @ 53
debug.setuservalue(unknown udata, kept value, n?) @ 54 55
debug.traceback(unknown thread?, unknown message?, level?) pure
debug.upvalueid(f, n) pure @ 52 53 54 55 jit
debug.upvaluejoin(f1, n1, f2, n2) returnsNothing @ 52 53 54 55 jit

io.stdin|stdout|stderr
io.close(file?)
io.flush|tmpfile()
io.input|output(kept file?)
io.lines(filename?) function @ 51
io.lines(filename?, ...) function @ 52 53 54 55 jit
io.open(filename, mode?)
io.popen(prog, mode?)
io.read|write(...)
io.type(obj) pure

math.huge|pi
math.maxinteger|mininteger @ 53 54 55
math.abs|acos|asin|ceil|cos|deg|exp|floor|modf|rad|sin|sqrt|tan(x) pure number
math.atan(y) pure number @ 51 52 jit
math.atan(y, x?) pure number @ 53 54 55
math.atan2(y, x) pure number @ 51 52 jit
math.atan2(y, x?) pure number @ (53 54)
math.cosh|sinh|tanh(x) pure number @ 51 52 jit (53 54)
math.fmod(x, y) pure number
math.frexp(x) pure number @ 51 52 55 jit (53 54)
math.ldexp(m, e) pure number @ 51 52 55 jit (53 54)
math.log(x) pure number @ 51
math.log(x, base?) pure number @ 52 53 54 55 jit
math.log10(x) pure number @ 51 jit (52 53 54)
math.max|min(x, ...) pure number
math.mod(x, y) pure number @ (51)
math.pow(x, y) pure number @ 51 52 jit (53 54)
math.random(m?, n?) number
math.randomseed(x) returnsNothing @ 51 52 53 jit
math.randomseed(x?, y?) @ 54 55
math.tointeger|type(x) pure @ 53 54 55
math.ult(m, n) pure boolean @ 53 54 55

os.clock() pure number
os.date(format?, time?) pure
os.difftime(t2, t1) pure number @ 53 54 55
os.difftime(t2, t1?) pure number @ 51 52 jit
os.execute(command?)
os.exit(code?) neverReturns @ 51
os.exit(code?, close?) neverReturns @ 52 53 54 55 jit
os.getenv(varname) pure
os.remove(filename)
os.rename(oldname, newname)
os.setlocale(locale?, category?)
os.time(table?) pure @ 51 52 jit
os.time(changed table?) @ 53 54 55
os.tmpname() text

package.config
package.cpath|loaded|path|preload writable
package.loaders writable @ 51 jit (52)
package.loadlib(libname, funcname)
package.searchers writable @ 52 53 54 55
package.searchpath(name, path, sep?, rep?) pure @ 52 53 54 55 jit
package.seeall(changed module) returnsNothing @ 51 jit (52)

string.byte(s, i?, j?) pure
string.char(...) pure text
string.dump(function) pure text @ 51 52
string.dump(function, strip?) pure text @ 53 54 55 jit
string.find(s, pattern, init?, plain?) pure
string.format(formatstring, ...) pure text
string.gfind(s, pattern) pure function @ (51)
string.gmatch(s, pattern) pure function @ 51 52 53 jit
string.gmatch(s, pattern, init?) pure function @ 54 55
string.gsub(s, pattern, called repl, n?) pure text
string.len(s) pure number
string.lower|reverse|upper(s) pure text
string.match(s, pattern, init?) pure
string.pack(fmt, ...) pure text @ 53 54 55
string.packsize(fmt) pure number @ 53 54 55
string.rep(s, n) pure text @ 51
string.rep(s, n, sep?) pure text @ 52 53 54 55 jit
string.sub(s, i, j?) pure text
string.unpack(fmt, s, pos?) pure @ 53 54 55

table.concat(list, sep?, i?, j?) pure text
table.create(nseq, nrec?) pure table @ 55
table.foreach|foreachi(table, called f) @ 51 jit
table.getn(list) pure number @ 51 jit
table.insert(changed list, kept value, kept last?) returnsNothing
table.maxn(table) pure number @ 51 jit (52)
table.move(changed unknown a1, f, e, t, changed unknown a2?) table @ 53 54 55 jit
table.pack(...) pure table @ 52 53 54 55
table.remove(changed list, pos?)
table.setn(list, n) @ 51
table.sort(changed list, called comp?) returnsNothing
table.unpack(list, i?, j?) pure @ 52 53 54 55

utf8 {} @ 53 54 55
utf8.char(...) pure text @ 53 54 55
utf8.charpattern @ 53 54 55
utf8.codepoint|len(s, i?, j?) pure @ 53
utf8.codepoint|len(s, i?, j?, lax?) pure @ 54 55
utf8.codes(s) pure @ 53
utf8.codes(s, lax?) pure @ 54 55
utf8.offset(s, n, i?) pure @ 53 54 55

bit32 {} @ 52 (53)
bit32.arshift|lrotate|lshift|rrotate|rshift(x, disp) pure number @ 52 (53)
bit32.band|bor|bxor(...) pure number @ 52 (53)
bit32.bnot(x) pure number @ 52 (53)
bit32.btest(...) pure boolean @ 52 (53)
bit32.extract(n, field, width?) pure number @ 52 (53)
bit32.replace(n, v, field, width?) pure number @ 52 (53)

bit|jit {} @ jit
bit.arshift|lshift|rol|ror|rshift(x, n) pure @ jit
bit.band|bor|bxor(x, ...) pure @ jit
bit.bnot|bswap|tobit(x) pure @ jit
bit.tohex(x, n?) pure text @ jit
jit.arch|os|version|version_num @ jit
jit.attach(kept callback, event?) returnsNothing @ jit
jit.flush|off|on(f?, recursive?) returnsNothing @ jit
jit.opt {} @ jit
jit.security(parameter) pure @ (jit)
jit.status() pure boolean @ jit
`;

/** What other versions write in place of a name. */
export const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ["gcinfo", '`collectgarbage("count")`'],
  ["getfenv", "`_ENV`"],
  ["loadstring", "`load`"],
  ["math.atan2", "`math.atan`"],
  ["math.log10", "`math.log(x, 10)`"],
  ["math.mod", "`math.fmod`"],
  ["math.pow", "the `^` operator"],
  ["module", "a table that the file returns"],
  ["package.loaders", "`package.searchers`"],
  ["package.searchers", "`package.loaders`"],
  ["rawlen", "the `#` operator"],
  ["setfenv", "`_ENV`"],
  ["string.gfind", "`string.gmatch`"],
  ["table.foreach", "`pairs`"],
  ["table.foreachi", "`ipairs`"],
  ["table.getn", "the `#` operator"],
  ["table.pack", '`{ n = select("#", ...), ... }`'],
  ["table.unpack", "`unpack`"],
  ["unpack", "`table.unpack`"],
]);
