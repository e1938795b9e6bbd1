@import org.chargeby.billing.MonthEnd
@import org.chargeby.billing.Statement
@import org.chargeby.words.OfficeWords
@param org.chargeby.words.Words words
@param Statement statement
@param java.util.List<MonthEnd.Sheet> sheets
!{OfficeWords office = new OfficeWords(words); String title = office.say("statement.title", statement.siteName(), words.month(statement.month()));}
@template.web.layout(title = title, language = words.language(), style = "paper/paper", script = "paper/main", content = @`
  <main>
    <div class="screen-only"><button id="print" class="primary" type="button">${office.say("print")}</button></div>
    @if(statement.open())
      <p class="notice warning">${office.say("statement.open")}</p>
    @endif
    @for(MonthEnd.Sheet sheet : sheets)
      @template.web.statementSheet(sheet = sheet, title = title, office = office)
    @endfor
    @if(sheets.isEmpty())
      <p class="issuer">${statement.issuer()}</p>
      <h1>${title}</h1>
      @if(statement.rows().isEmpty())
        <p>${office.say("statement.empty")}</p>
      @else
        <div class="scroll" role="group" aria-label="${title}" tabindex="0">
          <table>
            <thead>
              <tr>
                <th>${office.say("name")}</th>
                @for(String column : java.util.List.of("sessions", "energy", "net", "tax", "amount"))
                  <th class="number">${office.say(column)}</th>
                @endfor
              </tr>
            </thead>
            <tbody>
              @for(Statement.Row row : statement.rows())
                @template.web.statementRow(row = row, name = row.name(), office = office)
              @endfor
            </tbody>
            <tbody class="totals">
              @for(Statement.Row row : statement.totals())
                @template.web.statementRow(row = row, name = office.say("total"), office = office)
              @endfor
            </tbody>
          </table>
        </div>
      @endif
    @endif
  </main>
`)
