@param String siteName
@param java.util.List<org.chargeby.web.QrLabel> labels
@param boolean local
@template.web.layout(title = "QR codes for " + siteName, style = "paper/paper", script = "paper/main", content = @`
  <main>
    <div class="screen-only">
      <h1>QR codes for ${siteName}</h1>
      @if(local)
        <p class="notice warning">These codes lead to this computer alone. Set the address under Settings before you print.</p>
      @endif
      @if(labels.isEmpty())
        <p>Add a charger, and each of its connectors gets a code here.</p>
      @else
        <button id="print" class="primary" type="button">Print</button>
      @endif
    </div>
    <div class="labels">
      @for(var label : labels)
        <figure>
          <strong>Scan, pick a time, pay less</strong>
          <span lang="de">Scannen, Abfahrt wählen, sparen</span>
          <svg viewBox="0 0 ${label.size()} ${label.size()}" role="img" aria-label="${label.url()}" shape-rendering="crispEdges"><path d="${label.path()}"/></svg>
          <figcaption><strong>${label.bay()}</strong><span>${siteName}</span><small>${label.url()}</small></figcaption>
        </figure>
      @endfor
    </div>
  </main>
`)
