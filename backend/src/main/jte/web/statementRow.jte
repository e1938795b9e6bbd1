@param org.chargeby.billing.Statement.Row row
@param org.chargeby.words.Words words
@param boolean counted
<tr>
  <td>
    ${row.name()}
    @if(row.handedBack().signum() > 0)
      <div class="muted">After ${words.money(row.handedBack(), row.currency())} handed back from the price on scarce capacity</div>
    @endif
  </td>
  <td class="number">${counted ? Long.toString(row.sessions()) : ""}</td>
  <td class="number">${words.energy(row.energyKwh())}</td>
  <td class="number">${words.money(row.net(), row.currency())}</td>
  <td class="number">${words.money(row.tax(), row.currency())}</td>
  <td class="number">${words.money(row.amount(), row.currency())}</td>
</tr>
