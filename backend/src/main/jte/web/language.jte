@param org.chargeby.words.Words words
<footer class="narrow">
  <a href="?lang=${words.say("otherLanguage")}" lang="${words.say("otherLanguage")}">${words.say("otherLanguageName")}</a>
</footer>
