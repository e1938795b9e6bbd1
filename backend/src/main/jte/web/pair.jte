@param org.chargeby.words.Words words
@param String query
@param String cardName
@template.web.layout(title = words.say("pair.title"), language = words.language(), style = "driver/driver", script = "driver/pair", content = @`
  <main class="narrow">
    <section class="card">
      <h1>${words.say("pair.title")}</h1>
      @if(cardName.isEmpty())
        <p>${words.say("pair.spent")}</p>
        <p><a id="onward" href="/driver">${words.say("pair.onward")}</a></p>
      @else
        <p>${words.say("pair.text", cardName)}</p>
        <button id="pair" class="primary wide" type="button">${words.say("pair.title")}</button>
        <p id="problem" class="error" role="alert" data-spent="${words.say("pair.spent")}" data-failed="${words.say("error.other")}"></p>
        <p hidden><a id="onward" href="/driver">${words.say("pair.onward")}</a></p>
      @endif
    </section>
  </main>
  @template.web.language(words = words, query = query)
`)
