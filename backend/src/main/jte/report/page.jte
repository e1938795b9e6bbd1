@import org.chargeby.backtest.Report
@param Report report
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
  <title>${report.site()}: ChargeBy backtest</title>
  $unsafe{"<style>" + Report.uplot("uPlot.min.css") + "</style>"}
  @template.report.style()
</head>
<body>
<main id="report" data-plots="${report.plots()}">
  <h1>${report.site()}</h1>
  <p class="note">What ChargeBy would have done with ${report.scope()}.</p>
  <ul class="findings">
    @for(String finding : report.findings())
      <li>${finding}</li>
    @endfor
  </ul>

  <h2>Four ways to charge the same cars</h2>
  <div class="wide">
    <table class="ways">
      <thead>
        <tr>
          <td></td>
          @for(String way : Report.WAYS)
            <th scope="col">${way}</th>
          @endfor
        </tr>
      </thead>
      <tbody>
        @for(Report.Measure measure : report.measures())
          <tr>
            <th scope="row">${measure.name()}</th>
            @for(Report.Bar bar : measure.bars())
              <td>${bar.text()}<svg aria-hidden="true"><rect width="${bar.percent()}%" height="100%"></rect></svg></td>
            @endfor
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
  <p class="note">
    Energy that is missed costs nothing, so read the cost beside it. ChargeBy tells a driver on arrival what it cannot
    guarantee; the others find out at the deadline.
    @if(report.gridUndercutsSun())
      In some sunny hours the grid price is below the export price. The optimum counts it as no lower than that, so
      another way can come out slightly cheaper.
    @endif
  </p>

  <h2>Load against sun and limit</h2>
  <p class="note">The limit is the grid's: load above it is covered by the sun. Drag to zoom, and double-click to go back.</p>
  <noscript><p>The plots need JavaScript.</p></noscript>
  <div id="day"></div>
  <div id="all"></div>

  <h2>Typical menus</h2>
  <p class="note">
    The price per kWh that a driver saw for each deadline, at the busiest times of day. The standard price is what a
    driver without a deadline pays at that time.
  </p>
  <div id="menus"></div>

  <h2>Revenue against the cost of supply</h2>
  <table class="accounts">
    <tbody>
      @for(Report.Entry entry : report.accounts())
        <tr><th scope="row">${entry.name()}</th><td>${entry.value()}</td></tr>
      @endfor
    </tbody>
  </table>
  <p>${report.breakEven()}</p>
  <p class="note">
    A menu prices the next kWh, which is dearer than the average one whenever the sun is scarce. Panels, chargers,
    demand charges and taxes are not counted.
  </p>

  <h2>How to read this</h2>
  <dl>
    <dt>ChargeBy</dt>
    <dd>
      Each driver buys the energy that they really took, by the time that they really left. Real drivers know neither
      so well, and will often choose an earlier deadline. No decision uses anything from its future.
      @if(report.isIdeal())
        The scheduler ran alone, in quarter hours and with perfect chargers: <code>--model ocpp</code> adds whole amps,
        tapering cars and safety margins, and saves somewhat less.
      @else
        The whole server ran, with simulated chargers, whole amps and tapering cars. The other three have perfect
        chargers, and their stays are cut to whole quarter hours.
      @endif
    </dd>
    <dt>Charging at once</dt>
    <dd>Ordinary load management: full power from arrival, and the most urgent car first at the limit.</dd>
    <dt>The paper's rule</dt>
    <dd>Bitar and Xu's, unchanged: sun to the earliest deadline, and the grid only at the last moment, whatever it costs then.</dd>
    <dt>Hindsight optimum</dt>
    <dd>The most energy at the least cost, with every arrival and every cloud known in advance.</dd>
  </dl>
</main>
$unsafe{"<script>" + Report.uplot("uPlot.iife.min.js") + "</script>"}
@template.report.plots()
</body>
</html>
