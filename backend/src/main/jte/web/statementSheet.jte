@import org.chargeby.billing.MonthEnd
@param MonthEnd.Sheet sheet
@param String title
@param org.chargeby.words.OfficeWords office
!{var words = office.words(); var row = sheet.row(); String zone = sheet.month().timeZone();}
<section class="sheet stack">
  <p class="issuer">${sheet.month().issuer()}</p>
  <div>
    <h1>${title}</h1>
    <h2>${row.name()}</h2>
    @if(sheet.number() != null)
      <p>${office.say("statement.number", sheet.number())}</p>
    @endif
  </div>
  <div class="scroll" role="group" aria-label="${row.name()}" tabindex="0">
    <table>
      <thead>
        <tr>
          <th>${office.say("when")}</th><th>${office.say("bay")}</th>
          @for(String column : java.util.List.of("energy", "price", "amount"))
            <th class="number">${office.say(column)}</th>
          @endfor
        </tr>
      </thead>
      <tbody>
        @for(MonthEnd.Item item : sheet.items())
          <tr>
            <td>
              ${words.time(item.startedAt(), zone)} – ${words.time(item.stoppedAt(), zone)}
              <div class="muted">${org.chargeby.notify.StatementPost.kind(office, item.entry())}</div>
            </td>
            <td>${item.bay()}</td>
            <td class="number">${words.energy(item.entry().energyKwh())}</td>
            <td class="number">${item.pricePerKwh().map(price -> words.price(price, row.currency())).orElse("")}</td>
            <td class="number">${words.money(item.entry().amount(), row.currency())}</td>
          </tr>
        @endfor
      </tbody>
      <tbody>
        <tr><td colspan="4">${office.say("net")}</td><td class="number">${words.money(row.net(), row.currency())}</td></tr>
        <tr><td colspan="4">${office.say("tax")} (${sheet.taxRates()})</td><td class="number">${words.money(row.tax(), row.currency())}</td></tr>
      </tbody>
      <tbody class="totals">
        <tr>
          <td colspan="2">${office.say("total")}</td>
          <td class="number">${words.energy(row.energyKwh())}</td><td></td>
          <td class="number">${words.money(row.amount(), row.currency())}</td>
        </tr>
      </tbody>
    </table>
  </div>
  @if(row.handedBack().signum() > 0)
    <p class="muted">${office.say("handedBack", words.money(row.handedBack(), row.currency()))}</p>
  @endif
</section>
