@param org.chargeby.billing.Statement.Row row
@param String name
@param org.chargeby.words.OfficeWords office
!{var words = office.words();}
<tr>
  <td>
    ${name}
    @if(row.handedBack().signum() > 0)
      <div class="muted">${office.say("handedBack", words.money(row.handedBack(), row.currency()))}</div>
    @endif
  </td>
  <td class="number">${row.sessions()}</td>
  <td class="number">${words.energy(row.energyKwh())}</td>
  <td class="number">${words.money(row.net(), row.currency())}</td>
  <td class="number">${words.money(row.tax(), row.currency())}</td>
  <td class="number">${words.money(row.amount(), row.currency())}</td>
</tr>
