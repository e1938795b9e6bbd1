@param String connectorPage
@param String site
@template.web.layout(title = "Demo", style = "demo/demo", script = "demo/main", content = @`
  <header class="bar" id="controls"></header>
  <main class="demo">
    <iframe class="phone" title="The driver’s phone" src="${connectorPage}"></iframe>
    <div id="site" data-site="${site}"></div>
  </main>
`)
