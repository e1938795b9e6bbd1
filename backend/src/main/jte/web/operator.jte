@template.web.layout(title = "Operator", style = "operator/operator", script = "operator/main", content = @`
  <div id="app"><noscript><p>These pages need JavaScript.</p></noscript></div>
`)
