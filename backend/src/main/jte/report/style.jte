<style>
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
  h1 { margin-bottom: 0; overflow-wrap: anywhere; }
  h2 { margin: 2.5rem 0 .5rem; }
  h3 { font-size: 1rem; margin: 1.25rem 0 0; }
  .note { color: #55606e; margin-top: .25rem; }
  .findings { background: #eef6f2; border-radius: .5rem; padding: 1rem 1rem 1rem 2.25rem; font-size: 1.1rem; }
  .findings li + li { margin-top: .4rem; }
  .wide { overflow-x: auto; }
  table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: .5rem .75rem; border-bottom: 1px solid #dde2e8; text-align: left; }
  tbody th { font-weight: 400; }
  .ways { width: 100%; min-width: 40rem; table-layout: fixed; }
  .ways td:first-of-type { font-weight: 600; }
  .ways svg { display: block; width: 100%; height: .5rem; fill: #9aa5b1; }
  .ways td:first-of-type svg { fill: #0b7a53; }
  .accounts td { text-align: right; }
  .accounts tr:last-child > * { font-weight: 600; border-bottom: 0; }
  #menus { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: 0 1.5rem; }
  #menus > div { min-width: 0; }
  dt { font-weight: 600; margin-top: .5rem; }
  dd { margin: 0; }
  .uplot { font-family: inherit; break-inside: avoid; }
</style>
