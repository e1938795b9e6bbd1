<script>
@raw
  "use strict";
  const data = JSON.parse(document.getElementById("report").dataset.plots);
  const stepped = uPlot.paths.stepped({align: 1});
  const clock = options => {
    const format = new Intl.DateTimeFormat("en-GB", {timeZone: data.zone, ...options});
    return seconds => format.format(seconds * 1000);
  };
  const hour = clock({hour: "2-digit", minute: "2-digit"});
  const date = clock({weekday: "short", day: "numeric", month: "short"});
  const fromZero = (plot, low, high) => [Math.min(0, low * 1.05), Math.max(high * 1.05, 0.01)];
  const line = (label, stroke, more) => ({label, stroke, width: 1.5, paths: stepped, points: {show: false}, ...more});

  function draw(parent, title, height, columns, series, axes, scales) {
    const heading = document.createElement("h3");
    heading.textContent = title;
    parent.append(heading);
    const plot = new uPlot({
      width: parent.clientWidth,
      height,
      tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), data.zone),
      series: [{label: "Time", value: (plot, time) => time == null ? "--" : date(time) + " " + hour(time)}, ...series],
      axes: [{space: 80, values: (plot, ticks, axis, space, step) => ticks.map(step < 86400 ? hour : date)}, ...axes],
      scales,
    }, columns, parent);
    new ResizeObserver(() => plot.setSize({width: parent.clientWidth, height})).observe(parent);
  }

  function drawLoad(id, title, from, to, withPrice) {
    const columns = [data.time, data.sun, data.atOnce, data.model, data.time.map(() => data.limit)];
    const series = [
      line("Sun", "#e0a100", {fill: "#ffd75e66", width: 1}),
      line("Charging at once", "#7b8694", {width: 1}),
      line("ChargeBy", "#0b7a53", {width: to - from > 700 ? 1 : 2}),
      line("Grid limit", "#c0392b", {dash: [6, 4]}),
    ];
    const axes = [{label: "kW"}];
    if (withPrice) {
      columns.push(data.price);
      series.push(line("Grid price", "#5b4bc4", {scale: "price", dash: [2, 3]}));
      axes.push({scale: "price", side: 1, label: data.currency + " per kWh", grid: {show: false}});
    }
    draw(document.getElementById(id), title, 300, columns.map(column => column.slice(from, to)), series, axes,
        {y: {range: fromZero}, price: {range: fromZero}});
  }

  drawLoad("day", "The busiest day: " + data.day.title, data.day.from, data.day.to, new Set(data.price).size > 1);
  drawLoad("all", "The whole replay", 0, data.time.length, false);

  // One scale for all the menus, so that they can be compared by eye.
  const prices = data.menus.flatMap(menu => [...menu.price, ...menu.standard]);
  for (const menu of data.menus) {
    const parent = document.getElementById("menus").appendChild(document.createElement("div"));
    draw(parent, menu.title, 220, [menu.time, menu.standard, menu.price],
        [line("Standard", "#7b8694", {dash: [2, 3]}), line("By this deadline", "#0b7a53", {width: 2})],
        [{label: data.currency + " per kWh"}],
        {y: {range: plot => fromZero(plot, Math.min(...prices), Math.max(...prices))}});
  }
@endraw
</script>
