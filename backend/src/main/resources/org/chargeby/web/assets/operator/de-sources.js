/**
 * What the server says of meters, signals and services, in German, model-translated. patterns.js says how they are matched.
 * @type {Record<string, string>}
 */
export default {
  // Settings
  "{0} must be one topic, without the wildcards # and +":
    "{0} muss ein einzelnes Thema sein, ohne die Platzhalter # und +",
  "{0} must be {1} for this make": "{0} muss bei diesem Fabrikat {1} sein",
  "{0} must be a name or an IP address, and may have a port, like 192.0.2.7:502":
    "{0} muss ein Name oder eine IP-Adresse sein und darf einen Port haben, wie 192.0.2.7:502",
  "{0} must lead to one value, like $.meters[0].power":
    "{0} muss zu einem einzelnen Wert führen, wie $.meters[0].power",
  "{0} must not hold a user name or a password: there are fields for those":
    "{0} darf weder Benutzername noch Passwort enthalten: Dafür gibt es eigene Felder",
  "{0} must be confirmed: {1*}": "{0} muss bestätigt werden: {1}",
  "without a key, Open-Meteo is for non-commercial use only":
    "Ohne Schlüssel darf Open-Meteo nur nicht gewerblich genutzt werden",
  "Energy-Charts gives the prices of {0} for private and internal use only":
    "Energy-Charts gibt die Preise von {0} nur zur privaten und internen Nutzung heraus",
  "an entity's id, like sensor.pv_power": "die Kennung einer Entität wie sensor.pv_power",
  "a bidding zone like DE-LU": "eine Gebotszone wie DE-LU",
  "a bidding zone's EIC code, like 10Y1001A1001A82H": "der EIC-Code einer Gebotszone wie 10Y1001A1001A82H",
  "a product code like AGILE-24-10-01": "ein Produktcode wie AGILE-24-10-01",
  "the region's letter, from A to P": "der Buchstabe der Region von A bis P",
  "the rooftop's resource id, like 1a2b-3c4d-5e6f-7a8b, or up to five with commas between":
    "eine Dachkennung wie 1a2b-3c4d-5e6f-7a8b, oder bis zu fünf mit Kommas dazwischen",
  'up to {0} registers joined by + or -, each like {1} or "coil 0"':
    'eine Folge von bis zu {0} Registern, verbunden mit + oder -, jedes wie {1} oder "coil 0"',
  "This service needs the site's panels: describe them in the site's settings first":
    "Dieser Dienst braucht Angaben zur Solaranlage: Beschreiben Sie sie zuerst unter „Sonne und Netz“",
  "The site's settings have no day-ahead fees and tax: set those first":
    "Dem Standort fehlt der Börsentarif mit Gebühren und Steuer: Tragen Sie ihn zuerst unter Einstellungen, Erweitert ein",
  "A site can have at most {0} meters": "Ein Standort kann höchstens {0} Zähler haben",
  "A site can have at most {0} signals": "Ein Standort kann höchstens {0} Signale haben",
  "A pushed reading stands for the whole site, so a site that pushes has no other meter":
    "Ein selbst gesendeter Messwert gilt für den ganzen Standort; daneben kann es keinen anderen Zähler geben",
  "It pushes its readings, and cannot be asked":
    "Das Gerät sendet seine Messwerte selbst und lässt sich nicht abfragen",
  // Reaching a device or a service
  "No answer came within {0} seconds": "Innerhalb von {0} Sekunden kam keine Antwort",
  "Its host name is unknown": "Der Name in der Adresse ist unbekannt",
  "It takes no connection at that address": "Unter dieser Adresse wird keine Verbindung angenommen",
  "Its TLS certificate is not trusted, or it does not speak TLS":
    "Das TLS-Zertifikat ist nicht vertrauenswürdig, oder die Gegenstelle spricht kein TLS",
  "The connection failed or was cut": "Die Verbindung ist fehlgeschlagen oder abgebrochen",
  "The answer is larger than {0} MB": "Die Antwort ist größer als {0} MB",
  "It answered with the status {0}": "Die Antwort hatte den Status {0}",
  "It answered with the status {0}: {1*}": "Die Antwort hatte den Status {0}: {1}",
  "it needs a user name with the password, which is admin on a Shelly":
    "Zum Passwort gehört ein Benutzername, bei einem Shelly ist das admin",
  "check the password or token": "Prüfen Sie Passwort oder Token",
  "check the address, and that its API is switched on": "Prüfen Sie die Adresse und ob die API eingeschaltet ist",
  "Its quota is spent": "Das Kontingent ist aufgebraucht",
  "It is busy": "Der Dienst ist ausgelastet",
  "None has been sent": "Es wurde kein Messwert gesendet",
  "It has not answered": "Es kam keine Antwort",
  "The server is stopping": "Der Server wird beendet",
  "It is too slow for all that is read from it: read less often":
    "Das Gerät ist zu langsam für alles, was gelesen wird: Lesen Sie seltener",
  "It does not answer as Modbus unit {0}: check the unit, and that no other program reads it":
    "Das Gerät antwortet nicht unter der Modbus-Gerätenummer {0}: Prüfen Sie die Nummer und ob ein anderes Programm es liest",
  "Unit {0} refuses to give {1}: check the unit and the register":
    "Gerät {0} verweigert {1}: Prüfen Sie Gerätenummer und Register",
  "It has no SunSpec model of {0}": "Dem Gerät fehlt das passende SunSpec-Modell ({0})",
  "Unit {0} has no SunSpec marker{1*}: check the unit, and that SunSpec is switched on":
    "Gerät {0} hat keine SunSpec-Kennung{1}: Prüfen Sie die Gerätenummer und ob SunSpec eingeschaltet ist",
  " or refuses to be read": " oder lässt sich nicht lesen",
  "The broker is reached, but no new message has come on {0}":
    "Der Broker ist erreichbar, aber auf {0} kam keine neue Nachricht",
  "The broker refuses the user name or the password": "Der Broker lehnt Benutzername oder Passwort ab",
  "Its message is larger than {0} KiB": "Die Nachricht ist größer als {0} KiB",
  // What it answers
  "Its value is in {0}, so it counts energy: choose the power, in W or kW":
    "Der Wert ist in {0}, zählt also Energie: Wählen Sie die Leistung, in W oder kW",
  "Its value is in {0}: choose the power, in W or kW": "Der Wert ist in {0}: Wählen Sie die Leistung, in W oder kW",
  "It reports no power, or more than a gigawatt": "Das Gerät meldet keine Leistung oder mehr als ein Gigawatt",
  "It reports that the value is {0}": "Das Gerät meldet den Wert als {0}",
  "Its message is neither JSON nor a number": "Die Nachricht ist weder JSON noch eine Zahl",
  "Its message has no number at {0}": "Die Nachricht hat keine Zahl bei {0}",
  "Its message has no state at {0}": "Die Nachricht hat keinen Zustand bei {0}",
  "Its message has no number at the top: set a path": "Die Nachricht ist keine bloße Zahl: Geben Sie einen Pfad an",
  "Its message has no state at the top: set a path": "Die Nachricht ist kein bloßer Zustand: Geben Sie an, wo er steht",
  "Its value is old, for it dates it {0}: check the sensor and the device's clock, or let a slow sensor go stale later":
    "Der Wert ist alt, er stammt von {0}: Prüfen Sie den Sensor und die Uhr des Geräts, oder lassen Sie einen langsamen Sensor später veralten",
  "It reports that its state is not known: check the device behind it":
    "Der Zustand wird als unbekannt gemeldet: Prüfen Sie das Gerät dahinter",
  "Its state is neither on nor off: name the value that means on":
    "Der Zustand ist weder an noch aus: Nennen Sie den Wert, der „an“ bedeutet",
  "Its answer is not in the form that this service documents":
    "Die Antwort hat nicht die Form, die dieser Dienst beschreibt",
  "Its answer has more than {0} pages": "Die Antwort hat mehr als {0} Seiten",
  "Its forecast is not for the hours ahead": "Die Prognose gilt nicht für die kommenden Stunden",
  "Its forecast is empty, or longer than any that was asked for": "Die Prognose ist leer oder länger als angefragt",
  "The site's settings no longer describe its panels": "Die Solaranlage ist beim Standort nicht mehr beschrieben",
  "Energy-Charts says that the interface in use is deprecated":
    "Energy-Charts meldet, dass die verwendete Schnittstelle ausläuft",
  "Its prices are not per MWh": "Die Preise gelten nicht je MWh",
  "It has no prices": "Der Dienst hat keine Preise",
  "It has no prices for these days": "Der Dienst hat für diese Tage keine Preise",
  "It answers, but has no prices from {0}": "Der Dienst antwortet, hat aber ab {0} keine Preise",
  "One of its prices is beyond belief": "Einer der Preise ist unglaubwürdig",
  "Its prices are over {0} times the site's own grid price: check that, and the exchange rate":
    "Die Preise sind mehr als {0}-mal so hoch wie der Netzpreis des Standorts: Prüfen Sie diesen und den Wechselkurs",
  "Its prices are in {0} and the site's in {1}: set an exchange rate":
    "Die Preise sind in {0}, die des Standorts in {1}: Geben Sie einen Wechselkurs an",
  // The details of an alert
  "The meter {0} gives no readings": "Der Zähler {0} liefert keine Messwerte",
  "Until it does, its sun is not counted, no room is lent, and a load above the room that is kept for the building goes unseen. Check its power and its network":
    "Bis dahin wird seine Sonne nicht gezählt, nichts verliehen, und eine Last über der Reserve des Gebäudes bleibt unbemerkt. Prüfen Sie seine Stromversorgung und sein Netzwerk",
  "The grid operator's signal {0} is on. Until it is off, {1*}":
    "Das Signal {0} des Netzbetreibers ist an. Bis es aus ist, {1}",
  "The grid operator's signal {0} cannot be read": "Das Signal {0} des Netzbetreibers ist nicht lesbar",
  "Check its device and the network, and test it under Sun and supply. Until it is read again, {0*}":
    "Prüfen Sie Gerät und Netzwerk, und testen Sie es unter „Sonne und Netz“. Bis es wieder gelesen wird, {0}",
  "{0*} is limited to {1} kW": "ist {0} auf {1} kW begrenzt",
  "the circuit {0}": "die Sicherung {0}",
  "the whole site": "der ganze Standort",
  "it counts as off, and a curtailment would be missed": "gilt es als aus, und eine Drosselung bliebe unbemerkt",
  "Day-ahead prices are missing from {0}. Each such hour is estimated at its median of the last published week, and bills are marked. They fall if the real prices are lower, and never rise. Check the service under Sun and supply, or import the prices as a file":
    "Ab {0} fehlen Börsenpreise. Jede solche Stunde wird mit ihrem Median der letzten veröffentlichten Woche geschätzt, und Rechnungen werden markiert. Sie sinken, wenn die echten Preise niedriger sind, und steigen nie. Prüfen Sie den Dienst unter „Sonne und Netz“ oder importieren Sie die Preise als Datei",
  "It has never answered": "Der Dienst hat noch nie geantwortet",
  "Its answer of {0} stays in use": "Seine Antwort von {0} bleibt in Gebrauch",
  // Credits
  "Prices by {0}": "Preise von {0}",
  "Prices by {0}, for private and internal use only": "Preise von {0}, nur zur privaten und internen Nutzung",
  "Prices by the ENTSO-E Transparency Platform": "Preise von der ENTSO-E Transparency Platform",
  "Forecast by {0}": "Prognose von {0}",
  "Weather data by {0}": "Wetterdaten von {0}",
  // A meter that is not believed
  "The meter {0} has stood at {1} for too long to be true": "Der Zähler {0} steht zu lange bei {1}, um wahr zu sein",
  "Until it moves, no sun is counted, no room is lent, and the building keeps the room that it had before. Restart it, or the gateway that passes it on":
    "Bis er sich bewegt, wird keine Sonne gezählt, nichts verliehen, und das Gebäude behält seine bisherige Reserve. Starten Sie ihn oder sein Gateway neu",
  "The meter {0} shows {1} of sun, which is more than the site's panels can give at this time":
    "Der Zähler {0} zeigt {1} Sonne, mehr als die Solaranlage um diese Zeit liefern kann",
  "It is not counted. Check the meter's unit and the panels in the site's settings. Behind a hybrid inverter, add the battery as a meter":
    "Das wird nicht gezählt. Prüfen Sie die Einheit des Zählers und die Angaben zur Solaranlage. Bei einem Hybrid-Wechselrichter fügen Sie die Batterie als Zähler hinzu",
  "The meter {0} shows {1} of sun, although the site feeds in":
    "Der Zähler {0} zeigt {1} Sonne, obwohl der Standort einspeist",
  "None is counted, and what is fed in is taken as a load until the grid's meter has followed the chargers again. Check that it is in touch with its inverter, and that every inverter has a meter":
    "Es wird keine gezählt, und die Einspeisung gilt als Last, bis der Netzzähler den Ladestationen wieder folgt. Prüfen Sie, ob er seinen Wechselrichter erreicht und ob jeder Wechselrichter einen Zähler hat",
  "The meter {0} shows {1} of sun": "Der Zähler {0} zeigt {1} Sonne",
  "None is counted. It seems to count the other way: switch its setting invert":
    "Es wird keine gezählt. Er scheint umgekehrt zu zählen: Ändern Sie „Das Vorzeichen ist umgekehrt“",
  "The meter {0} shows a load of {1}": "Der Zähler {0} zeigt eine Last von {1}",
  "It is taken as a load all the same, and no sun is counted. If it counts the other way, switch its setting invert. If it is the grid's meter, say so":
    "Das gilt trotzdem als Last, und es wird keine Sonne gezählt. Zählt er umgekehrt, ändern Sie „Das Vorzeichen ist umgekehrt“. Ist es der Netzzähler, geben Sie das an",
  "The meter {0} shows {1}, and seems to count the wrong way: it feeds in more than the sun can give, or falls when the chargers rise":
    "Der Zähler {0} zeigt {1} und scheint umgekehrt zu zählen: Er speist mehr ein, als die Sonne liefern kann, oder fällt, wenn die Ladestationen mehr ziehen",
  "Its power is taken as a load either way, and no sun is counted. Switch its setting invert. If its sign is right, describe all panels in the site's settings, and add any battery as a meter":
    "Seine Leistung gilt in beiden Richtungen als Last, und es wird keine Sonne gezählt. Ändern Sie „Das Vorzeichen ist umgekehrt“. Stimmt das Vorzeichen, beschreiben Sie die ganze Solaranlage und fügen Sie jede Batterie als Zähler hinzu",
  "The meter {0} shows {1}, which is less than the chargers alone take":
    "Der Zähler {0} zeigt {1}, weniger als die Ladestationen allein ziehen",
  "No sun is counted. Check whether it gives kW, whether the chargers are behind it, and whether a battery needs a meter":
    "Es wird keine Sonne gezählt. Prüfen Sie, ob er kW liefert, ob die Ladestationen hinter ihm liegen und ob eine Batterie einen Zähler braucht",
  "The meter {0} shows {1} for the building, but rises and falls with the chargers":
    "Der Zähler {0} zeigt {1} für das Gebäude, steigt und fällt aber mit den Ladestationen",
  "They are counted twice, and no sun at all. If the chargers are behind it, set it to measure the grid":
    "Sie werden doppelt gezählt und die Sonne gar nicht. Liegen die Ladestationen hinter ihm, lassen Sie ihn das Netz messen",
  "The meter {0} shows {1}, which is more than the connection can carry":
    "Der Zähler {0} zeigt {1}, mehr als der Netzanschluss tragen kann",
  "The chargers give way while it does, but it is not remembered. Check the meter's unit, and the grid limit in the site's settings":
    "Die Ladestationen weichen so lange zurück, aber der Wert wird nicht gemerkt. Prüfen Sie die Einheit des Zählers und den Netzanschluss in den Einstellungen",
};
