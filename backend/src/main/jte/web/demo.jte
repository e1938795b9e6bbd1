@template.web.layout(title = "Demo", style = "demo/demo", script = "demo/main", content = @`
  <header class="bar">
    <h1 class="brand"><img src="/assets/icon.svg" alt="" width="28" height="28">ChargeBy</h1>
    <p class="pitch">The real backend runs a simulated car park, where a later deadline costs less, so cars can wait for the sun.</p>
    <a class="button" href="/demo/operator">Operator’s pages</a>
  </header>
  <main class="demo">
    <div class="stack" id="site"></div>
    <section class="stack driver" aria-label="Your car">
      <div id="plug"></div>
      <iframe class="phone" id="phone" title="The driver’s phone" src="/demo/phone"></iframe>
    </section>
  </main>
`)
