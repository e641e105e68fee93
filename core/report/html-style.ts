/** The style sheet of the HTML report. It has no script: `details` folds, and `:target` marks a line. */
export const HTML_STYLE = `
:root { color-scheme: light dark; --text: #1c2128; --faint: #57606a; --page: #fff; --panel: #f6f8fa; --rule: #d0d7de;
  --good: #116329; --fair: #0550ae; --doubt: #7d4e00; --bad: #b3202c; --mark: #fff3c4; }
@media (prefers-color-scheme: dark) { :root { --text: #e6edf3; --faint: #9da7b3; --page: #0d1117; --panel: #161b22;
  --rule: #30363d; --good: #56d364; --fair: #79c0ff; --doubt: #e3b341; --bad: #ff7b72; --mark: #3b3115; } }
body { margin: 0 auto; padding: 1.5rem; max-width: 70rem; font: 15px/1.5 system-ui, sans-serif;
  color: var(--text); background: var(--page); }
h1 { font-size: 1.5rem; margin: 0; } h2 { font-size: 1.15rem; margin: 2rem 0 .5rem; }
a { color: var(--fair); } p { margin: .35rem 0; } ul, ol { margin: .2rem 0; }
code, pre, .source { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; tab-size: 4; }
pre { margin: .35rem 0; padding: .3rem .6rem; overflow-x: auto; background: var(--page); border: 1px solid var(--rule); }
mark { color: inherit; background: var(--mark); }
table { border-collapse: collapse; width: 100%; }
th, td { padding: .25rem .75rem .25rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
td code { overflow-wrap: anywhere; }
summary { cursor: pointer; }
article { margin: .75rem 0; padding: .5rem 1rem; background: var(--panel); border-left: 4px solid var(--tint); }
.faint { color: var(--faint); } .counts span { margin-right: 1.25rem; }
.label { color: var(--tint); font-weight: 600; white-space: nowrap; }
.verified { --tint: var(--good); } .bounded, .caution { --tint: var(--fair); } .no-body { --tint: var(--faint); }
.warnings, .warning, .error, .fatal { --tint: var(--bad); } .unknown, .unsupported, .vacuous { --tint: var(--doubt); }
.source { margin: .5rem 0 1rem; padding: .5rem 0 .5rem 4rem; overflow-x: auto; background: var(--panel); }
.source li { white-space: pre; min-height: 1.5em; } .source li::marker { color: var(--faint); }
.source .flagged { background: var(--mark); } .source li:target { outline: 2px solid var(--fair); }
`;
