@import org.chargeby.billing.Entry
@import org.chargeby.billing.Statement
@import org.chargeby.words.Words
@param Statement statement
@param java.util.List<Entry> entries
@param boolean itemised
!{Words words = Words.in("en"); String month = words.month(statement.month());}
@template.web.layout(title = "Statement for " + month, style = "paper/paper", script = "paper/main", content = @`
  <main>
    <div class="screen-only"><button id="print" class="primary" type="button">Print</button></div>
    <p class="issuer">${statement.issuer()}</p>
    <div>
      <h1>Charging at ${statement.siteName()}, ${month}</h1>
      @if(itemised && !statement.rows().isEmpty())
        <h2>${statement.rows().get(0).name()}</h2>
      @endif
    </div>
    @if(statement.open())
      <p class="notice warning">This month is not over, so more may be added.</p>
    @endif
    @if(entries.isEmpty())
      <p>Nothing has been booked.</p>
    @else
      <div class="scroll" role="group" aria-label="Statement" tabindex="0">
        <table>
          <thead>
            <tr>
              <th>${itemised ? "Booked" : "Name"}</th>
              <th class="${itemised ? null : "number"}">${itemised ? "For" : "Sessions"}</th>
              <th class="number">Energy</th><th class="number">Net</th><th class="number">Tax</th><th class="number">Amount</th>
            </tr>
          </thead>
          <tbody>
            @if(itemised)
              @for(Entry entry : entries)
                <tr>
                  <td>${words.time(entry.bookedAt(), statement.timeZone())}</td>
                  <td>
                    @if(entry.kind() == Entry.Kind.SESSION)
                      Session ${entry.session()}
                    @elseif(entry.kind() == Entry.Kind.LATE_READING)
                      Late reading of session ${entry.session()}
                    @else
                      Correction of session ${entry.session()}
                    @endif
                    <div class="muted">${entry.reason()}</div>
                  </td>
                  <td class="number">${words.energy(entry.energyKwh())}</td>
                  <td class="number">${words.money(entry.net(), entry.currency())}</td>
                  <td class="number">${words.money(entry.tax(), entry.currency())} <span class="muted">(${entry.taxPercent().stripTrailingZeros().toPlainString()}%)</span></td>
                  <td class="number">${words.money(entry.amount(), entry.currency())}</td>
                </tr>
              @endfor
            @else
              @for(Statement.Row row : statement.rows())
                @template.web.statementRow(row = row, words = words, counted = true)
              @endfor
            @endif
          </tbody>
          <tbody class="totals">
            @for(Statement.Row row : statement.totals())
              @template.web.statementRow(row = row, words = words, counted = !itemised)
            @endfor
          </tbody>
        </table>
      </div>
    @endif
  </main>
`)
