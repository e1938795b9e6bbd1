/**
 * What the server says of bays, chargers, sessions and messages, in German, model-translated. patterns.js says how they are matched.
 * @type {Record<string, string>}
 */
export default {
  // A bay
  "It has never connected. Until it does, its full rating is kept free for it":
    "Die Ladestation war noch nie verbunden. Bis dahin bleibt ihr voller Nennstrom für sie frei",
  "It is offline, and keeps the capacity that it was last given":
    "Die Ladestation ist nicht verbunden und behält die zuletzt zugeteilte Leistung",
  "It reports the fault {0}": "Die Ladestation meldet die Störung {0}",
  "It reports the error {0}": "Die Ladestation meldet den Fehler {0}",
  "It is connected but says nothing": "Die Ladestation ist verbunden, meldet aber nichts",
  "It keeps losing its connection": "Die Ladestation verliert immer wieder die Verbindung",
  "It obeys no kind of profile, so its full rating is kept free for it":
    "Die Ladestation befolgt keine Grenze, daher bleibt ihr voller Nennstrom für sie frei",
  "It has drawn more than its limit, so its full rating is kept free until it shows that it obeys":
    "Die Ladestation hat ihre Grenze überschritten; ihr voller Nennstrom bleibt frei, bis sie zeigt, dass sie Grenzen befolgt",
  "It did not take its limit ({0}), so what it may draw is kept free for it":
    "Die Ladestation hat ihre Grenze nicht angenommen ({0}); was sie ziehen darf, bleibt für sie frei",
  "Its clock is wrong, so it gets steady limits and does not wait for cheap power":
    "Ihre Uhr geht falsch, daher erhält sie gleichbleibende Grenzen und wartet nicht auf günstigen Strom",
  "It has used most of today's budget of profiles, so it does not follow the sun":
    "Ihre Grenze wurde heute fast so oft geändert wie erlaubt, daher folgt sie der Sonne nicht",
  "It holds too few periods for a plan. It charges steadily, and while ChargeBy is away it may not stop at the end of a bundle":
    "Die Ladestation kann keinen ganzen Plan speichern. Sie lädt gleichmäßig und stoppt vielleicht nicht am Ende einer Bestellung, wenn ChargeBy ausfällt",
  // A charger
  "Its login from {0} was refused at {1}: {2*}": "Ihre Anmeldung von {0} wurde am {1} abgelehnt: {2}",
  "Its login from {0} was refused at {1}, the last of {2} in a row: {3*}":
    "Ihre Anmeldung von {0} wurde am {1} abgelehnt, zum {2}. Mal in Folge: {3}",
  "the password was wrong": "Das Passwort war falsch",
  "it sent no password, or not under its ID": "Sie hat kein Passwort gesendet, oder nicht unter ihrem Namen",
  "Some chargers send none unless it is hexadecimal": "Manche Ladestationen senden es nur, wenn es hexadezimal ist",
  "it did not use TLS, which its security profile asks for":
    "Sie hat nicht verschlüsselt, wie es ihre Einstellungen hier verlangen",
  "its certificate was not issued to it, has expired or has been revoked":
    "Ihr Zertifikat wurde nicht für sie ausgestellt, ist abgelaufen oder widerrufen",
  "it showed no certificate": "Sie hat kein Zertifikat vorgelegt",
  "It has drawn more than its limit while it could not reach ChargeBy":
    "Die Ladestation hat ihre Grenze überschritten, während sie ChargeBy nicht erreichte",
  "No profile prevents that": "Keine gesendete Grenze verhindert das",
  "Set a cap in the charger itself (the site's limits page says which), or, if it has that setting, set Cst_PreBootTransactions to false":
    "Drosseln Sie die Ladestation in ihren eigenen Einstellungen (den Wert nennt die Seite „Sicherungen“) oder setzen Sie Cst_PreBootTransactions auf false, falls es das dort gibt",
  "It ends its transactions at a limit of 0, so its cars are not paused":
    "Bei einer Grenze von 0 beendet sie das Laden, daher werden ihre Autos nicht pausiert",
  "Its register runs {0} times as fast as the power that it reports. The register is believed":
    "Ihr Zähler läuft {0}-mal so schnell wie die gemeldete Leistung. Es gilt der Zähler",
  "It needs no password, so anyone who can reach this server can pose as it and make up sessions":
    "Sie braucht kein Passwort; wer diesen Server erreicht, kann sich also als sie ausgeben und Ladevorgänge erfinden",
  "It has not yet connected with its new key, so the old one still works":
    "Sie hat sich noch nicht mit ihrem neuen Schlüssel verbunden, der alte gilt also noch",
  "It answered {0} to the list of cards for use offline":
    "Sie hat auf die Kartenliste für den Offline-Betrieb mit {0} geantwortet",
  "Not all cards fit its list for use offline; those last used at its site are on it":
    "Nicht alle Karten passen in ihre Liste für den Offline-Betrieb; die zuletzt am Standort benutzten stehen darauf",
  // A session
  "The charger has sent no stop, so the last reading is billed until it does":
    "Die Ladestation hat kein Ende gemeldet; bis dahin wird der letzte Zählerstand abgerechnet",
  "The charger's time of the stop was wrong, so the time of its arrival is used":
    "Die Ladestation hat eine falsche Endzeit gemeldet, daher gilt der Eingang der Meldung",
  "The charger's time of the start was wrong, so the time of its arrival is used":
    "Die Ladestation hat eine falsche Startzeit gemeldet, daher gilt der Eingang der Meldung",
  "The charger gave no reading at the start, so its first sample is used":
    "Die Ladestation hat zu Beginn keinen Zählerstand gemeldet, daher gilt ihr erster Messwert",
  "The meter's {0} Wh at the stop cannot follow from {1} Wh at the start, so the last good reading is billed":
    "Der Zählerstand von {0} Wh am Ende passt nicht zu {1} Wh am Anfang, daher wird der letzte plausible abgerechnet",
  "The charger delivered well beyond the bundle, and that energy is not billed":
    "Die Ladestation hat deutlich mehr geliefert als bestellt; diese Energie wird nicht abgerechnet",
  "The card was refused, yet the charger delivered {0} kWh. That is not put on the card's holder":
    "Die Karte wurde abgelehnt, die Ladestation hat aber {0} kWh geliefert. Das wird dem Inhaber nicht berechnet",
  "The meter counted {0} kWh, but the power that it reported comes to {1} kWh":
    "Der Zähler hat {0} kWh gezählt, die gemeldete Leistung ergibt aber {1} kWh",
  "The meter counted {0} kWh in a time for which the power that it reported comes to {1} kWh":
    "Der Zähler hat {0} kWh in einer Zeit gezählt, für die die gemeldete Leistung {1} kWh ergibt",
  "Its meter starts {0} kWh below the end of session {1}, so that much may be billed twice":
    "Der Zähler beginnt {0} kWh unter dem Ende von Ladevorgang {1}; so viel wird vielleicht doppelt abgerechnet",
  "One reading was {0} kWh too high, and has been taken back":
    "Ein Zählerstand war um {0} kWh zu hoch und wurde zurückgenommen",
  "The meter's register jumped by {0} kWh. Billing goes on from there, without the jump and without what flowed between the two readings around it":
    "Der Zählerstand ist um {0} kWh gesprungen. Abgerechnet wird von dort weiter, ohne den Sprung und ohne das, was zwischen den beiden Ständen floss",
  "The charger runs a transaction {0} that is not on record, as after a restore. It charges at the standard price. Its card, its energy up to now and any bundle are unknown":
    "An der Ladestation läuft ein unbekannter Ladevorgang {0}, etwa nach einer Wiederherstellung. Er lädt zum Standardpreis. Karte, bisherige Energie und eine etwaige Bestellung sind unbekannt",
  // The verdict of a charger's test
  "The test was broken off, because a bundle was bought": "Der Test wurde abgebrochen, weil eine Frist gekauft wurde",
  "The test was broken off, because the session ended": "Der Test wurde abgebrochen, weil der Ladevorgang endete",
  "The test was broken off, because the charger did not report a reboot and a reading":
    "Der Test wurde abgebrochen, weil die Ladestation keinen Neustart mit Zählerstand gemeldet hat",
  "The test was broken off, because the charger did not pause. Run the test of its limits first":
    "Der Test wurde abgebrochen, weil die Ladestation nicht pausiert hat. Testen Sie zuerst ihre Grenzen",
  "This charger obeys no kind of profile": "Diese Ladestation befolgt keine Grenze",
  "Its full rating is kept free for it, and no deadline is sold on it. Look for a setting on it that switches smart charging off":
    "Ihr voller Nennstrom bleibt für sie frei, und an ihr wird keine Frist verkauft. Suchen Sie an ihr nach einer Einstellung, die Smart Charging abschaltet",
  "This charger drew nothing after a power cut while it could not reach ChargeBy":
    "Diese Ladestation hat nach einem Stromausfall nichts gezogen, während sie ChargeBy nicht erreichte",
  "This charger drew {0} kWh at a limit of 0 after a power cut, while it could not reach ChargeBy":
    "Diese Ladestation hat nach einem Stromausfall trotz einer Grenze von 0 {0} kWh gezogen, während sie ChargeBy nicht erreichte",
  "No reading came at {0} A: the site had no room, or the charger sends no meter values":
    "Bei {0} A kam kein Messwert: Am Standort war keine Leistung frei, oder die Ladestation sendet keine Zählerwerte",
  "At a limit of {0} A the car took {1} A, which proves nothing: try one that is not nearly full":
    "Bei einer Grenze von {0} A nahm das Auto {1} A, was nichts beweist: Versuchen Sie es mit einem, das nicht fast voll ist",
  "This charger obeys: it held {0} A and {1} A, paused, and resumed":
    "Diese Ladestation befolgt ihre Grenzen: Sie hielt {0} A und {1} A ein, pausierte und lud weiter",
  "It is steered with {0*}": "Ihre Grenzen erhält sie als {0}",
  "{0*} in watts": "{0} in Watt",
  "{0*} in amps": "{0} in Ampere",
  "{0*}, one limit at a time,": "{0}, immer nur eine,",
  "no profile": "kein Ladeprofil",
  "a profile for each session": "Ladeprofil je Ladevorgang",
  "the connector's default profile": "Standardprofil des Anschlusses",
  "a cap on the whole charger": "Obergrenze der ganzen Ladestation",
  "It holds a whole plan, so it keeps a deadline even while ChargeBy is away":
    "Sie speichert einen ganzen Plan und hält eine Frist daher auch ein, wenn ChargeBy ausfällt",
  "It holds too few periods for a plan, so it charges steadily, and may not stop at the end of a bundle while ChargeBy is away":
    "Sie kann keinen ganzen Plan speichern, lädt daher gleichmäßig und stoppt vielleicht nicht am Ende einer Bestellung, wenn ChargeBy ausfällt",
  "After a pause it first gives full power, so it is only ever switched fully on or off":
    "Nach einer Pause gibt sie zuerst volle Leistung, daher wird sie nur ganz ein- oder ausgeschaltet",
  "Some chargers lose their limits in a power cut, so run that test too":
    "Manche Ladestationen verlieren bei einem Stromausfall ihre Grenzen; führen Sie also auch diesen Test aus",
  // A message that was not delivered
  "No answer within {0} seconds": "Keine Antwort innerhalb von {0} Sekunden",
  "The answer was {0}": "Die Antwort war {0}",
  "It could not be written; the server's log has the cause":
    "Die Nachricht ließ sich nicht erstellen; die Ursache steht im Protokoll des Servers",
};
