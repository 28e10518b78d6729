// The page's style sheet. It follows the reader's choice of light or dark.
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --text: #1f2328; --faint: #6e7781; --bar: #f6f8fa; --lit: #fff1a8;
  --local: #0550ae; --parameter: #116329; --loop: #0b7285; --upvalue: #bf3989; --global: #cf222e;
  --namespace: #953800; --link: #8250df; --member: #7d4e00;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0d1117; --text: #e6edf3; --faint: #8b949e; --bar: #161b22; --lit: #4d4216;
    --local: #79c0ff; --parameter: #7ee787; --loop: #56d4dd; --upvalue: #ff9bce; --global: #ff7b72;
    --namespace: #ffa657; --link: #d2a8ff; --member: #e3b341;
  }
}
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.55 system-ui, sans-serif; }
header, footer { position: sticky; left: 0; z-index: 1; padding: 8px 16px; background: var(--bar); }
header { top: 0; word-spacing: 10px; }
footer { position: fixed; right: 0; bottom: 0; }
main { padding: 0 16px 56px; }
h2 { font-size: 15px; margin: 14px 0 6px; }
code, .number, header { font-family: ui-monospace, "DejaVu Sans Mono", monospace; font-size: 13px; }
code { white-space: pre; tab-size: 4; }
.source { position: relative; }
.row { display: flex; min-height: 21px; }
.number { flex: none; width: 4ch; padding-right: 10px; text-align: right; color: var(--faint); user-select: none; }
.bands { flex: none; display: flex; gap: 2px; width: calc(var(--bands) * 9px + 8px); }
.bands i { width: 7px; background: currentColor; opacity: .45; color: var(--faint); }
.bands .first { margin-top: 3px; border-radius: 4px 4px 0 0; }
.bands .function { color: var(--local); }
.bands .deferred, .upvalue { color: var(--upvalue); }
.bands .class, .member { color: var(--member); }
.bands .loop, .loop { color: var(--loop); }
.bands .namespace, .namespace { color: var(--namespace); }
.local { color: var(--local); }
.parameter { color: var(--parameter); }
.global { color: var(--global); }
.link { color: var(--link); }
.builtin, .environment { color: var(--faint); }
.name { border-radius: 3px; }
.name.declare { font-weight: bold; }
.name.write, .name.update { text-decoration: underline; }
.name.lit { background: var(--lit); outline: 1px solid currentColor; }
svg { position: absolute; width: 100%; height: 100%; overflow: visible; pointer-events: none; }
path { fill: none; stroke: currentColor; opacity: .45; }
path.link { stroke-dasharray: 4 3; }
path.far { opacity: 0; }
path.lit { opacity: 1; stroke-width: 1.5; }
.finding { margin: 3px 0; padding: 3px 10px; border-left: 3px solid var(--faint); background: var(--bar); font-size: 13px; }
.finding.error { border-color: var(--global); }
.finding.warning { border-color: var(--member); }
`;
