/**
 * What the server says of a file that is imported, in German, model-translated. patterns.js says how they are matched.
 * @type {Record<string, string>}
 */
export default {
  // Any file
  "Choose a file first": "Wählen Sie zuerst eine Datei",
  "{0} did not arrive whole, or the server has no room for it":
    "{0} ist nicht vollständig angekommen, oder der Server hat keinen Platz dafür",
  "{0} must be at most {1} MB": "{0} darf höchstens {1} MB groß sein",
  "{0} is larger than {1} MB: cut it to the time that is needed":
    "{0} ist größer als {1} MB: Kürzen Sie sie auf den nötigen Zeitraum",
  "Another file is being read: try again in a minute":
    "Es wird gerade eine andere Datei gelesen: Versuchen Sie es in einer Minute wieder",
  "{0} is an old or a password-protected workbook: save the sheet as CSV or xlsx":
    "{0} ist eine alte oder kennwortgeschützte Arbeitsmappe: Speichern Sie das Blatt als CSV oder xlsx",
  "{0} is an archive, or a workbook that is damaged or not xlsx: save the sheet as CSV":
    "{0} ist ein Archiv oder eine Arbeitsmappe, die beschädigt oder kein xlsx ist: Speichern Sie das Blatt als CSV",
  "{0} unpacks to more than a workbook may: save the sheet as CSV":
    "{0} ist entpackt zu groß für eine Arbeitsmappe: Speichern Sie das Blatt als CSV",
  "{0} is not a text file: save it as CSV or xlsx": "{0} ist keine Textdatei: Speichern Sie sie als CSV oder xlsx",
  "{0} is empty": "{0} ist leer",
  "{0} is empty: {1*}": "{0} ist leer: {1}",
  "{0} has no header: {1*}": "{0} hat keine Kopfzeile: {1}",
  "put the columns' names, with units, in its first line":
    "Schreiben Sie die Spaltennamen mit Einheiten in die erste Zeile",
  "it needs a header with the columns {0}": "Nötig ist eine Kopfzeile mit den Spalten {0}",
  "{0} has no rows below its header": "{0} hat keine Zeilen unter der Kopfzeile",
  "{0} has no rows of times and numbers below a header":
    "{0} hat keine Zeilen mit Zeiten und Zahlen unter einer Kopfzeile",
  "{0} has more than {1} rows: split it": "{0} hat mehr als {1} Zeilen: Teilen Sie sie auf",
  "{0} has more than {1} rows: cut it to the time that is needed":
    "{0} hat mehr als {1} Zeilen: Kürzen Sie sie auf den nötigen Zeitraum",
  "Ignored the column {0}. Those that can be read are {1}": "Die Spalte {0} wurde ignoriert. Lesbar sind {1}",
  "Ignored the columns {0}. Those that can be read are {1}": "Die Spalten {0} wurden ignoriert. Lesbar sind {1}",
  "{0}: left out {1} lines that are comments, totals or headers, the first being line {2}":
    "{0}: {1} Zeilen mit Kommentaren, Summen oder Überschriften wurden ausgelassen, zuerst Zeile {2}",
  // A row or a cell
  "{0}, line {1}: {2*}": "{0}, Zeile {1}: {2}",
  "{0*} ({1} rows cannot be read)": "{0} ({1} Zeilen sind nicht lesbar)",
  "{0*} (--skip-bad-rows leaves such rows out)": "{0} („Fehlerhafte Zeilen auslassen“ überspringt solche Zeilen)",
  "there is no column {0}: {1*}": "Es gibt keine Spalte {0}: {1}",
  "two columns are called {0}: rename or remove one":
    "Zwei Spalten heißen {0}: Benennen Sie eine um oder entfernen Sie sie",
  "there are more values than the header has columns: put quotes around any that holds the separator":
    "Es gibt mehr Werte als Spalten: Setzen Sie Werte, die das Trennzeichen enthalten, in Anführungszeichen",
  "a quote is not closed, or is followed by something other than a separator":
    "Ein Anführungszeichen ist nicht geschlossen, oder es folgt kein Trennzeichen darauf",
  "a quote is not closed, or the row has over {0} characters":
    "Ein Anführungszeichen ist nicht geschlossen, oder die Zeile hat über {0} Zeichen",
  "{0} is empty, so it must be filled in": "{0} muss ausgefüllt sein",
  "{0} may have a decimal {1*} or a thousands {2*}: {3*}":
    "{0} kann ein Dezimalzeichen ({1}) oder ein Tausenderzeichen ({2}) enthalten: {3}",
  comma: "Komma",
  point: "Punkt",
  "write it with a decimal point": "Schreiben Sie den Wert mit Dezimalpunkt",
  "say which mark is the decimal one with --decimal point or comma": "Wählen Sie das „Dezimalzeichen“",
  "{0} is not a number of {1}: write it like {2}, as elsewhere in the column":
    "{0} ist keine Zahl in {1}: Schreiben Sie sie wie {2}, wie sonst in der Spalte",
  "{0} must be from {1} to {2}: is it in {3}?": "{0} muss zwischen {1} und {2} liegen: Ist der Wert in {3}?",
  "{0} is empty, so it is not a date and time: {1*}": "{0} ist leer: {1}",
  "{0} is empty, so it is not a number of {1}: write it like {2}, as elsewhere in the column":
    "{0} ist leer: Schreiben Sie eine Zahl in {1} wie {2}",
  "{0} is not a date and time: {1*}": "{0} ist kein Datum mit Uhrzeit: {1}",
  "{0} has no time of day: {1*}": "{0} hat keine Uhrzeit: {1}",
  "{0} is not between the years 2000 and 2200: {1*}": "{0} liegt nicht zwischen den Jahren 2000 und 2200: {1}",
  "write it like 2026-03-01 17:00": "Schreiben Sie etwa 2026-03-01 17:00",
  "{0} may have the day or the month first: say which with --date-order dmy or mdy":
    "{0} kann mit dem Tag oder dem Monat beginnen: Geben Sie das unter „Datumsfolge“ an",
  "{0} came twice in {1}, as the clocks went back: add its offset, like {2}":
    "{0} gab es in {1} wegen der Zeitumstellung zweimal: Ergänzen Sie den Versatz, etwa {2}",
  "{0} never came in {1}, as the clocks went forward: add its offset, or Z for UTC":
    "{0} gab es in {1} wegen der Zeitumstellung nicht: Ergänzen Sie den Versatz, oder Z für UTC",
  "{0} never came in {1}, as the clocks went forward: if the file is in another zone, or in UTC, say so with --time-zone":
    "{0} gab es in {1} wegen der Zeitumstellung nicht: Gilt in der Datei eine andere Zone oder UTC, geben Sie das unter „Zeitzone“ an",
  "{0} is in a zone whose name is not known in {1}: give the time an offset, like +01:00":
    "{0} nennt eine Zone, die in {1} unbekannt ist: Geben Sie einen Versatz an, etwa +01:00",
  "{0} is not a duration like 8:30:00": "{0} ist keine Dauer wie 8:30:00",
  "{0} must be after the arrival, and within a year of it":
    "{0} muss nach der Ankunft liegen, und höchstens ein Jahr danach",
  "{0} is not a unit like the {1} of the other rows": "{0} ist keine Einheit wie {1} in den anderen Zeilen",

  "the value differs from an earlier row's for the same time, in line {0}: {1*}":
    "Der Wert weicht von dem für dieselbe Zeit in Zeile {0} ab: {1}",
  "if the clocks went back then, say where with --time-zone":
    "Wurde da die Uhr zurückgestellt, geben Sie die „Zeitzone“ an",
  "correct one, or keep the first with --skip-bad-rows":
    "Korrigieren Sie einen, oder behalten Sie mit „Fehlerhafte Zeilen auslassen“ den ersten",
  "so do many more, and no column tells them apart": "Das gilt für viele weitere, und keine Spalte unterscheidet sie",
  "Export one meter or zone at a time, with whole dates and times":
    "Exportieren Sie jeden Zähler und jede Zone einzeln, mit vollständigem Datum und Uhrzeit",
  // Cards and departures
  "{0} has been rounded by a spreadsheet: format the column as text, and enter it again":
    "{0} wurde von einer Tabellenkalkulation gerundet: Formatieren Sie die Spalte als Text und geben Sie den Wert neu ein",
  "{0} is in line {1} too": "{0} steht auch in Zeile {1}",
  "{0} is nobody's: fill in the column {1} too": "{0} gehört niemandem: Füllen Sie auch die Spalte {1} aus",
  "The file is not in Unicode, and was read as Western European text. If names look wrong, save it as CSV UTF-8 and import it again":
    "Die Datei ist nicht in Unicode und wurde als westeuropäischer Text gelesen. Sehen Namen falsch aus, speichern Sie sie als CSV UTF-8 und importieren Sie sie erneut",
  "Ignored {0} cells that do not say whether their card is blocked, the first being {1} in line {2}":
    "{0} Zellen sagen nicht, ob ihre Karte gesperrt ist, und wurden ignoriert, zuerst {1} in Zeile {2}",
  "Tags are stored as chargers send them, without separators: {0} in line {1}":
    "Kartennummern werden gespeichert, wie Ladestationen sie senden, ohne Trennzeichen: {0} in Zeile {1}",
  "Blocked cards stay blocked until each is unblocked on its own page: {0} in line {1}":
    "Gesperrte Karten bleiben gesperrt, bis jede einzeln entsperrt wird: {0} in Zeile {1}",
  "An email address or a cost centre is kept with a driver: add the column driver. Left out: {0} in line {1}":
    "E-Mail-Adresse und Kostenstelle gehören zu einer Person: Ergänzen Sie die Spalte Fahrer. Ausgelassen: {0} in Zeile {1}",
  "Every one of these departures is in the past": "Alle diese Abfahrten liegen in der Vergangenheit",
  "Left out {0} departures that are in the past": "{0} Abfahrten in der Vergangenheit wurden ausgelassen",
  // Columns of sun, consumption, prices and sessions
  "{0} has no column of dates and times among {1}: write them like 2026-03-01 17:00":
    "{0} hat unter {1} keine Spalte mit Datum und Uhrzeit: Schreiben Sie diese wie 2026-03-01 17:00",
  "{0} has no column for the departure among {1}: sessions need an arrival, a departure and an energy":
    "{0} hat unter {1} keine Spalte für die Abfahrt: Ladevorgänge brauchen Ankunft, Abfahrt und Energie",
  "{0} has no column of numbers for {1}": "{0} hat keine Zahlenspalte für das Gesuchte ({1})",
  "{0} has several columns or labels that may hold the {1}: choose one of {2} with --column":
    "{0} hat mehrere passende Spalten oder Beschriftungen ({1}): Wählen Sie unter „Spalte“ eine von {2}",
  "{0} does not say whether it holds sun beside its consumption: choose one of {1} with --column":
    "{0} lässt offen, ob sie neben dem Verbrauch auch Sonne enthält: Wählen Sie unter „Spalte“ eine von {1}",
  "If they are parts of one whole, name them all with + between them":
    "Sind es Teile eines Ganzen, nennen Sie alle mit + dazwischen",
  "{0} has no column or label of values called {1}: choose one of {2}":
    "{0} hat keine Spalte oder Beschriftung namens {1}: Wählen Sie eine von {2}",
  "{0} gives no unit for {1}: say which with --unit ({2}), or in the column's name":
    "{0} nennt keine Einheit für {1}: Geben Sie sie unter „Einheit“ an ({2}) oder im Namen der Spalte",
  "{0} has {1} in {2}, which is no unit of {3}: see --column, --unit and --kind":
    "{0} hat {1} in {2}, was keine passende Einheit ist ({3}): Siehe „Spalte“, „Einheit“ und „Art“",
  "{0} has no value in its column {1}": "{0} hat keinen Wert in der Spalte {1}",
  "{0} must name one column of prices": "{0} muss eine einzelne Preisspalte nennen",
  "{0} must not add consumption to sun": "{0} darf Verbrauch nicht zur Sonne addieren",
  "{0} must be two times of one day, like 07:00-19:00":
    "{0} muss aus zwei Uhrzeiten eines Tages bestehen, wie 07:00-19:00",
  "{0} holds more than {1} series, told apart by {2}: cut it to the one that is needed":
    "{0} enthält mehr als {1} Reihen, unterschieden durch {2}: Kürzen Sie sie auf die nötige",
  "{0} has more than {1} values to add up: cut it to the time that is needed":
    "{0} hat mehr als {1} Werte zum Addieren: Kürzen Sie sie auf den nötigen Zeitraum",
  "{0} spans more than 30 years, from {1} to {2}: is one of its dates wrong?":
    "{0} umfasst mehr als 30 Jahre, von {1} bis {2}: Ist ein Datum falsch?",
  "{0} has no year, as a typical year's data has not: say which to take with --year":
    "{0} hat kein Jahr, wie bei Daten eines typischen Jahres: Geben Sie es unter „Jahr“ an",
  "{0} has times of day but no date: say which day it is of with --date":
    "{0} hat Uhrzeiten, aber kein Datum: Geben Sie den Tag unter „Datum“ an",
  "{0} has only daily totals, which say nothing of the load's peaks: export it by the hour or finer":
    "{0} hat nur Tagessummen, die nichts über Lastspitzen sagen: Exportieren Sie sie stündlich oder feiner",
  "{0} has only daily totals: export it by the hour or finer, or spread each over the day with --daylight 07:00-19:00":
    "{0} hat nur Tagessummen: Exportieren Sie sie stündlich oder feiner, oder verteilen Sie jede mit „Tageslicht“ über den Tag, etwa 07:00-19:00",
  "{0} has a reading every {1} minutes: one an hour or more is needed":
    "{0} hat alle {1} Minuten einen Wert: Nötig ist mindestens einer je Stunde",
  "{0} has values in {1} that only rise: say whether they are a counter or each interval's energy with --values counter or interval":
    "{0} hat in {1} Werte, die nur steigen: Geben Sie unter „Werte“ an, ob es Zählerstände oder Energie je Intervall sind",
  "{0} holds only consumption, so nothing is left without it":
    "{0} enthält nur Verbrauch; ohne ihn bleibt nichts übrig",
  "{0} holds what chargers took, which is neither sun nor the building's load":
    "{0} enthält, was Ladestationen bezogen haben; das ist weder Sonne noch die Last des Gebäudes",
  "{0} has no solar production: {1} is consumption": "{0} hat keine Solarerzeugung: {1} ist Verbrauch",
  "{0} has prices in {1}, but the site's currency is {2}":
    "{0} hat Preise in {1}, die Währung des Standorts ist aber {2}",
  "{0} has no session with a start, an end and an energy": "{0} hat keinen Ladevorgang mit Beginn, Ende und Energie",
  // What cannot be true of this site
  "{0} has {1} kW of sun on {2}, far more than {3*}: check --unit and --column":
    "{0} hat am {2} {1} kW Sonne, weit mehr als {3}: Prüfen Sie „Einheit“ und „Spalte“",
  "a site with a limit of {0} kW can have": "ein Standort mit {0} kW Netzanschluss haben kann",
  "the site's panels can give": "die Solaranlage liefern kann",
  "{0} has sun at night, such as {1} kW on {2}: if its times are in another zone, say which with --time-zone, and if it is consumption, say so with --kind consumption":
    "{0} hat nachts Sonne, etwa {1} kW am {2}: Gilt eine andere Zone, geben Sie sie unter „Zeitzone“ an; ist es Verbrauch, wählen Sie das unter „Art“",
  "{0} has a consumption of {1} kW on {2}, far more than the grid limit of {3} kW allows: check --unit, and the limit in the site's settings":
    "{0} hat am {2} einen Verbrauch von {1} kW, weit mehr als der Netzanschluss von {3} kW erlaubt: Prüfen Sie „Einheit“ und den Netzanschluss in den Einstellungen",
  "{0} has prices of about {1} a kWh, where the site's own is {2}: check --unit":
    "{0} hat Preise von etwa {1} je kWh, der des Standorts ist aber {2}: Prüfen Sie „Einheit“",
  "{0} has a price of {1} a kWh on {2}, which no market gives: correct it, or leave it empty":
    "{0} hat am {2} einen Preis von {1} je kWh, den es an keiner Börse gibt: Korrigieren Sie ihn oder lassen Sie ihn leer",
  "{0} has no session that is past: check its dates":
    "{0} hat keinen vergangenen Ladevorgang: Prüfen Sie die Datumsangaben",
  "{0} has no quarter hour that is past: check its dates":
    "{0} hat keine vergangene Viertelstunde: Prüfen Sie die Datumsangaben",
  "{0} has sessions that took more than any car can in their time: check --unit and --column":
    "{0} hat Ladevorgänge mit mehr Energie, als ein Auto in ihrer Zeit laden kann: Prüfen Sie „Einheit“ und „Spalte“",
  "{0} has a consumption that would leave too little for any car":
    "{0} hat einen Verbrauch, der für kein Auto genug übrig ließe",
  "Say with --consumption whether it includes the chargers (total), is the building's alone (building){0*}":
    "Geben Sie unter „Verbrauch“ an, ob er die Ladestationen enthält (Summe), nur das Gebäude betrifft (Gebäude){0}",
  ", or is to be left out (ignore)": " oder entfallen soll (Ignorieren)",
  "{0} has no column of what the chargers took, and no session is on record for its time, so they cannot be taken off{1*}":
    "{0} hat keine Spalte für die Ladestationen, und für ihre Zeit ist kein Ladevorgang gespeichert; sie lassen sich also nicht abziehen{1}",
  ": leave its consumption out with --consumption ignore": ": Wählen Sie unter „Verbrauch“ Ignorieren",
  "The later import {0}, of {1}, has replaced a part of it: undo that first":
    "Der spätere Import {0} ({1}) hat einen Teil davon ersetzt: Machen Sie zuerst diesen rückgängig",
  "{0} has {1} at every hour of the night, so that is not sun: if it is what the site drew, say so with --kind consumption":
    "{0} hat {1} zu jeder Nachtstunde, das ist also keine Sonne: Ist es der Bezug des Standorts, wählen Sie unter „Art“ Verbrauch",
  "{0} has {1} with both signs, as a grid meter has, so that is not sun: if it is what the site drew, say so with --kind consumption":
    "{0} hat {1} mit beiden Vorzeichen wie ein Netzzähler, das ist also keine Sonne: Ist es der Bezug des Standorts, wählen Sie unter „Art“ Verbrauch",
  "It has {0} at every hour of the night: check that this is sun":
    "Die Datei hat {0} zu jeder Nachtstunde: Prüfen Sie, ob das Sonne ist",
  "It has {0} with both signs, as a grid meter has: check that this is sun":
    "Die Datei hat {0} mit beiden Vorzeichen wie ein Netzzähler: Prüfen Sie, ob das Sonne ist",
  // Notes on how a file is read
  "{0}, as {1*} in {2}": "{0}, als {1} in {2}",
  "{0}, as a price {1}": "{0}, als Preis {1}",
  power: "Leistung",
  "energy in each interval": "Energie je Intervall",
  "{0} is negative, and is read without its sign": "{0} ist negativ und wird ohne Vorzeichen gelesen",
  "Its counter falls at times, which is read as a reset":
    "Der Zählerstand fällt manchmal; das wird als Zurücksetzen gelesen",
  "It holds consumption, which counts as the building's load and never as sun":
    "Die Datei enthält Verbrauch, der als Last des Gebäudes zählt und nie als Sonne",
  "It is what came from the grid, so the building used more whenever panels covered a part":
    "Es ist der Netzbezug; das Gebäude hat also mehr verbraucht, wann immer die Solaranlage einen Teil deckte",
  "It also holds consumption, which is read with --kind consumption":
    "Die Datei enthält auch Verbrauch; um ihn zu lesen, wählen Sie das unter „Art“",
  "{0} seems to be another part of the same, and is not read":
    "{0} scheint ein weiterer Teil desselben zu sein und wird nicht gelesen",
  "It has no column of what the chargers took, so only an import can take that off, by the site's sessions":
    "Die Datei hat keine Spalte für die Ladestationen; erst der Import kann sie anhand der Ladevorgänge abziehen",
  "Several of its columns may be the building's use, so none is taken off the sun":
    "Mehrere Spalten könnten der Verbrauch des Gebäudes sein, daher wird keine von der Sonne abgezogen",
  "Its times name no zone, and are read as UTC: say which with --time-zone":
    "Die Zeiten nennen keine Zone und werden als UTC gelesen: Geben Sie sie unter „Zeitzone“ an",
  "Its rows have no date, so that in its name is taken: if that is wrong, give the day with --date":
    "Die Zeilen haben kein Datum, daher gilt das im Dateinamen: Ist das falsch, geben Sie den Tag unter „Datum“ an",
  "It holds several auctions. A later one counts only where the first has no price":
    "Die Datei enthält mehrere Auktionen. Eine spätere zählt nur, wo die erste keinen Preis hat",
  "Its days end at midnight, so each time is read as the end of its interval":
    "Die Tage enden um Mitternacht, daher wird jede Zeit als Ende ihres Intervalls gelesen",
  "Line {0} has a time that came twice, as the clocks went back. The first that fits is taken":
    "Zeile {0} hat eine Zeit, die es wegen der Zeitumstellung zweimal gab. Es gilt die erste passende",
  "Only what the building leaves counts as sun for the cars":
    "Nur was das Gebäude übrig lässt, zählt als Sonne für die Autos",
  "What was fed into the grid counts as the sun that was spare":
    "Was ins Netz eingespeist wurde, zählt als überschüssige Sonne",
  "All of its sun is zero: if other values were meant, see --column and --kind":
    "Die Sonne ist überall null: Waren andere Werte gemeint, siehe „Spalte“ und „Art“",
  "Nothing in it says that {0} is sun: if it is consumption, say so with --kind consumption":
    "Nichts in der Datei sagt, dass {0} Sonne ist: Ist es Verbrauch, wählen Sie das unter „Art“",
  "Some of its prices are for times that have begun. A bill that they correct stays so, even if the import is undone":
    "Manche Preise gelten für Zeiten, die schon begonnen haben. Eine dadurch berichtigte Rechnung bleibt so, auch wenn der Import rückgängig gemacht wird",
  "In {0} quarter hours its consumption is more than the connection and the panels can carry, and no room is kept for that. If it is true, correct the site's settings":
    "In {0} Viertelstunden ist der Verbrauch höher, als Netzanschluss und Solaranlage tragen; dafür bleibt keine Reserve. Stimmt er, korrigieren Sie die Einstellungen des Standorts",
  "It ends over four weeks ago, and so changes neither the limit nor the prices":
    "Die Datei endet vor über vier Wochen und ändert daher weder die Grenze noch die Preise",
  "Cars charged here in that time. If its consumption includes them, take them off with --consumption total":
    "In dieser Zeit haben hier Autos geladen. Enthält der Verbrauch sie, wählen Sie unter „Verbrauch“ Summe, um sie abzuziehen",
  "What the chargers took in {0} quarter hours is taken off its consumption":
    "Was die Ladestationen in {0} Viertelstunden bezogen haben, wird vom Verbrauch abgezogen",
  "{0} of its sessions are in the future, and are left out: check its dates":
    "{0} der Ladevorgänge liegen in der Zukunft und werden ausgelassen: Prüfen Sie die Datumsangaben",
};
