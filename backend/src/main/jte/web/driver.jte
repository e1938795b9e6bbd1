@param org.chargeby.words.Words words
@param String query
@template.web.layout(title = words.say("yourCharging"), language = words.language(), style = "driver/driver", script = "driver/main", installable = true, content = @`
  <div id="app" class="narrow"><noscript><p>${words.say("needsScript")}</p></noscript></div>
  @template.web.language(words = words, query = query)
`)
