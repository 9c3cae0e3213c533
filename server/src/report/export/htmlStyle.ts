/** The style sheet of the exported page. It is escaped like any text, so it has no > or ". */
export const HTML_STYLE = `
body { max-width: 800px; margin: 0 auto; padding: 24px 16px; background: #fff; color: #1b1b1b;
  font: 14px/1.5 Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.5em; }
h2 { margin: 26px 0 6px; font-size: 1.1em; }
dd { margin: 0; }
dt, th, figcaption, footer, .quiet { color: #555; }
.answer { display: flex; flex-wrap: wrap; align-items: baseline; gap: 8px 36px; padding: 10px 0;
  border-block: 1px solid #ccc; }
.answer dd { font-size: 1.15em; }
.answer div:first-child dd { font-size: 1.6em; font-weight: 600; }
.facts div { display: grid; grid-template-columns: 10em 1fr; gap: 12px; }
.warning { padding: 4px 10px; border-left: 3px solid #c76a00; background: #fdf5ea; }
figure { margin: 22px 0; break-inside: avoid; }
figure svg[role] { display: block; max-width: 100%; height: auto; }
.narrow { display: none; }
@media (max-width: 560px) { .wide { display: none; } .narrow { display: block; } }
figcaption { margin-top: 8px; }
figcaption strong, figcaption em { color: #1b1b1b; }
.scrolling { overflow-x: auto; }
table { width: 100%; border-block: 1px solid #ccc; border-collapse: collapse; font-size: 13px;
  overflow-wrap: normal; }
th, td { padding: 3px 0 3px 10px; text-align: right; }
th { border-bottom: 1px solid #ccc; font-weight: normal; vertical-align: bottom; }
td { white-space: nowrap; }
th:first-child, td:first-child { padding-left: 0; text-align: left; }
pre { padding: 8px 10px; border: 1px solid #ccc; font-size: 12px; white-space: pre-wrap; }
footer { margin-top: 26px; }
`;
