@param org.chargeby.words.Words words
@template.web.layout(title = "Operator", language = words.language().equals("de") ? "de" : "en", style = "operator/operator", script = "operator/main", content = @`
  <div id="app"><noscript><p>These pages need JavaScript.</p></noscript></div>
`)
