@param org.chargeby.words.Words words
@param String query
@param org.chargeby.charging.ConnectorView view
@template.web.layout(title = view.siteName(), language = words.language(), style = "driver/driver", script = "driver/main", installable = true, content = @`
  <div id="app" class="narrow" data-charger="${view.charger()}" data-connector="${view.connector()}">
    <header>
      <div>
        <h1>${view.siteName()}</h1>
        <p class="muted">${view.bay()}</p>
      </div>
      <span class="badge ${view.state().name()}">${words.say("state." + view.state().name())}</span>
    </header>
    <main>
      <section class="card">
        <p class="muted">${words.say("standardPrice")}</p>
        <p class="figure">${words.price(view.standardPrice(), view.currency())}</p>
        @for(var step : view.standardPrices().stream().skip(1).limit(3).toList())
          <p class="muted">${words.say("priceFrom", words.time(step.from(), view.timeZone()), words.price(step.price(), view.currency()))}</p>
        @endfor
      </section>
      <noscript><p>${words.say("needsScript")}</p></noscript>
    </main>
  </div>
  @template.web.language(words = words, query = query)
`)
