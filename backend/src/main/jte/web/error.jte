@param org.chargeby.words.Words words
@param org.chargeby.api.Problem problem
@param boolean forDrivers
!{String title = words.say(problem.status().getCode() == 404 ? "error.notFound" : "error.other");}
@template.web.layout(title = title, language = words.language(), content = @`
  <main class="narrow">
    <section class="card">
      <h1>${title}</h1>
      @if(problem.status().getCode() == 404)
        <p>${words.say("error.advice")}</p>
      @endif
      @if(!forDrivers)
        <p class="muted" lang="en">${problem.detail()}.</p>
      @endif
      <p><a href="${forDrivers ? "/driver" : "/"}">${words.say("error.home")}</a></p>
    </section>
  </main>
`)
