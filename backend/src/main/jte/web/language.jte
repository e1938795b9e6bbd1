@import org.chargeby.words.Words
@param Words words
@param String query
<footer class="narrow">
  @for(String language : Words.LANGUAGES)
    @if(!language.equals(words.language()))
      <a href="?${query}lang=${language}" lang="${language}">${Words.in(language).say("languageName")}</a>
    @endif
  @endfor
  @if(!words.language().equals("en"))
    <p class="muted">${words.say("translated")}</p>
  @endif
</footer>
