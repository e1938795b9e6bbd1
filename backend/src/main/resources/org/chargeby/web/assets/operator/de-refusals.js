/**
 * Refusals in German, model-translated. patterns.js says how they are matched.
 * @type {Record<string, string>}
 */
export default {
  // Any field
  "{0} is missing: it must be {1*}": "{0} fehlt; erwartet wird {1}",
  "{0} must be {1*}, not {2}": "{0}: Erwartet wird {1}, nicht {2}",
  "{0} must be {1*}": "{0}: Erwartet wird {1}",
  "{0} is not a known field; these are: {1}": "{0} ist kein bekanntes Feld; es gibt: {1}",
  "{0} must have {1} to {2} entries, not {3}": "{0} muss {1} bis {2} Einträge haben, nicht {3}",
  "{0} must not be empty": "{0} darf nicht leer sein",
  "{0} must be filled in": "{0} muss ausgefüllt sein",
  "{0} must be at most {1} characters long, not {2}": "{0} darf höchstens {1} Zeichen lang sein, nicht {2}",
  "{0} must not hold line breaks or other control characters":
    "{0} darf keine Zeilenumbrüche oder anderen Steuerzeichen enthalten",
  "{0} must be text of {1} to {2} characters": "{0} muss {1} bis {2} Zeichen lang sein",
  "{0} must not hold /, \\ or %, begin or end with a space, or be only dots":
    "{0} darf kein /, \\ oder % enthalten, nicht mit einem Leerzeichen beginnen oder enden und nicht nur aus Punkten bestehen",
  "{0} must be from {1} to {2}, not {3}": "{0} muss zwischen {1} und {2} liegen, nicht bei {3}",
  "{0} must be from {1} to {2}": "{0} muss zwischen {1} und {2} liegen",
  "{0} must be a number, like 7.5 or 7,5": "{0} muss eine Zahl sein, etwa 7,5",
  "{0} must be JSON": "{0} muss JSON sein",
  "{0} is taken already": "{0} ist schon vergeben",
  "{0} is wrong": "{0} ist falsch",
  "{0} must be in the future": "{0} muss in der Zukunft liegen",
  "{0} must be more than 0": "{0} muss größer als 0 sein",
  "{0} must not be 0": "{0} darf nicht 0 sein",
  "{0} repeats {1}": "{0} wiederholt {1}",
  "{0} must be one of {1}, not {2}": "{0} muss einer dieser Werte sein, nicht {2}: {1}",
  "{0} must be one of {1}": "{0} muss einer dieser Werte sein: {1}",
  "{0} must be among {1}": "{0} darf nur diese Werte enthalten: {1}",
  "{0} must be between the years 2000 and 2200": "{0} muss zwischen den Jahren 2000 und 2200 liegen",
  // What a field should have held
  text: "Text",
  "a list": "eine Liste",
  "a number": "eine Zahl",
  "a whole number": "eine ganze Zahl",
  "an object": "ein Objekt",
  "true or false": "true oder false",
  "one of {0}": "einer der Werte {0}",
  "a time with an offset, like 2026-03-01T17:00:00+01:00": "eine Zeit mit Versatz wie 2026-03-01T17:00:00+01:00",
  "a time between the years 2000 and 2200": "eine Zeit zwischen den Jahren 2000 und 2200",
  "a time of day like 07:30": "eine Uhrzeit wie 07:30",
  "a time zone like Europe/Berlin": "eine Zeitzone wie Europe/Berlin",
  "a date like 2026-03-01": "ein Datum wie 2026-03-01",
  "a day like 2026-03-01": "ein Tag wie 2026-03-01",
  "a month like 2026-03": "ein Monat wie 2026-03",
  "a day like MONDAY": "ein Wochentag wie MONDAY",
  "a weekday like MONDAY, or HOLIDAY": "ein Wochentag wie MONDAY, oder HOLIDAY",
  "a month and a day, like 06-30": "Monat und Tag wie 06-30",
  "a date like 2026-04-03, or like 12-25 for every year": "ein Datum wie 2026-04-03, oder 12-25 für jedes Jahr",
  "an ISO 3166 country or region, like DE or DE-BY": "ein Land oder eine Region wie DE oder DE-BY",
  "an ISO 4217 code like EUR": "ein Währungskürzel wie EUR",
  "an address like {0}": "eine Adresse wie {0}",
  "a certificate in PEM": "ein Zertifikat im PEM-Format",
  "a certificate request in PEM": "eine Zertifikatsanforderung im PEM-Format",
  // What is not there
  'There is no {0*} "{1}"': "{0} „{1}“ gibt es nicht",
  account: "Das Konto",
  alert: "Die Warnung",
  card: "Die Karte",
  certificate: "Das Zertifikat",
  charger: "Die Ladestation",
  chat: "Den Chat",
  circuit: "Die Sicherung",
  connector: "Den Anschluss",
  departure: "Die Abfahrt",
  driver: "Die Person",
  import: "Den Import",
  limit: "Die Grenze",
  "price group": "Die Preisgruppe",
  reservation: "Die Reservierung",
  session: "Den Ladevorgang",
  site: "Den Standort",
  source: "Die Quelle",
  "struck time": "Die gestrichene Zeit",
  "test of the connector": "Den Test am Anschluss",
  token: "Den Schlüssel",
  vehicle: "Das Fahrzeug",
  webhook: "Den Webhook",
  "weekly departure": "Die wöchentliche Abfahrt",
  // The server, and who may use it
  "ChargeBy cannot be reached": "ChargeBy ist nicht erreichbar",
  "The server answered {0}": "Der Server hat mit {0} geantwortet",
  "The database cannot be reached; try again shortly":
    "Die Datenbank ist nicht erreichbar; versuchen Sie es gleich noch einmal",
  "Something went wrong; the server's log has the cause":
    "Etwas ist schiefgegangen; die Ursache steht im Protokoll des Servers",
  "The body must be at most {0} KiB": "Das Gesendete darf höchstens {0} KiB groß sein",
  "The body did not arrive whole": "Das Gesendete ist nicht vollständig angekommen",
  "Only an operator may do this": "Das darf nur ein Betreiber",
  "Only an administrator may do this": "Das darf nur ein Administrator",
  "A viewer may not change anything": "Wer nur ansehen darf, kann nichts ändern",
  "Sign in, or send a valid token as Authorization: Bearer TOKEN":
    "Sie sind abgemeldet; laden Sie die Seite neu und melden Sie sich an",
  "The name or the password is wrong": "Der Name oder das Passwort ist falsch",
  "There is no account for {0}; ask an administrator for one":
    "Für {0} gibt es kein Konto; bitten Sie einen Administrator darum",
  "This link has been used or has expired": "Dieser Link wurde schon benutzt oder ist abgelaufen",
  "Too many {0*}; try again in five minutes": "Zu viele {0}; versuchen Sie es in fünf Minuten wieder",
  "wrong passwords": "falsche Passwörter",
  "requests for a link": "Anfragen nach einem Link",
  "This server sends no email; ask an administrator for a new password":
    "Dieser Server sendet keine E-Mails; bitten Sie einen Administrator um ein neues Passwort",
  "Only an account can get emails, and a token cannot": "Nur ein Konto kann E-Mails erhalten, ein Schlüssel nicht",
  "This is the last administrator; make another one first":
    "Das ist der letzte Administrator; legen Sie zuerst einen weiteren an",
  "{0} must be left out for an administrator, who has them all": "{0} entfällt bei einem Administrator, der alle hat",
  "{0} must name at least one site for an operator": "{0}: Wer Standorte betreibt, braucht mindestens einen",
  "{0} must be existing sites, not {1}": "{0}: {1} gibt es nicht",
  "{0} must be an existing site, not {1}": "{0}: Den Standort {1} gibt es nicht",
  "{0} must be one of your sites, not {1}": "{0} muss einer Ihrer Standorte sein, nicht {1}",
  "{0} must be an address that begins with https://": "{0} muss mit https:// beginnen",
  "{0} does not answer as an OpenID provider: {1}": "{0} antwortet nicht als OpenID-Anbieter: {1}",
  "This has not been set up": "Das ist nicht eingerichtet",
  "The address is set by CHARGEBY_PUBLIC_URL": "Die Adresse ist durch CHARGEBY_PUBLIC_URL festgelegt",
  "{0} must look like https://charging.example.org, without a path":
    "{0} muss aussehen wie https://charging.example.org, ohne Pfad",
  // Email, chats and webhooks
  "{0} must be one address like name@example.org": "{0} muss eine einzelne Adresse wie name@example.org sein",
  "{0} must be a name like smtp.example.org": "{0} muss ein Name wie smtp.example.org sein",
  "No mail server is set": "Es ist kein Mailserver eingerichtet",
  "The email was not sent: {0}": "Die E-Mail wurde nicht gesendet: {0}",
  "Nobody would be told of this site's alerts": "Von den Warnungen dieses Standorts würde niemand erfahren",
  "{0} must end in the name of a topic, like https://ntfy.example.org/depot-alerts":
    "{0} muss mit dem Namen eines Themas enden, wie https://ntfy.example.org/depot-alerts",
  "{0} must have no spaces or accents": "{0} darf keine Leerzeichen oder Umlaute enthalten",
  "{0} must be an address like {1}, without a user name": "{0} muss eine Adresse wie {1} sein, ohne Benutzernamen",
  "{0} leads to a private address, which has to be allowed":
    "{0} führt ins eigene Netzwerk; kreuzen Sie an, dass das so gewollt ist",
  "{0} is a private address, which has to be allowed": "{0} liegt im eigenen Netzwerk, was erst erlaubt werden muss",
  "There can be at most {0} chats": "Es kann höchstens {0} Chats geben",
  "There can be at most {0} webhooks": "Es kann höchstens {0} Webhooks geben",
  // Sites, fuses and limits
  "The currency cannot be changed while sessions are running":
    "Die Währung lässt sich nicht ändern, während Ladevorgänge laufen",
  "{0} must be 0 or at least 6, for cars do not charge below 6 A":
    "{0} muss 0 oder mindestens 6 sein, denn unter 6 A laden Autos nicht",
  "{0} has no price for a {1} on {2}": "{0} hat keinen Preis für {1} am {2}",
  "{0} is in the future: it is now {1}": "{0} liegt in der Zukunft: Jetzt ist {1}",
  "A site can have at most {0} circuits": "Ein Standort kann höchstens {0} Sicherungen haben",
  "{0} must not be the circuit itself, or one that hangs on it":
    "{0} darf weder die Sicherung selbst sein noch eine dahinter",
  "A circuit cannot be removed while chargers or other circuits hang on it":
    "Eine Sicherung lässt sich nicht entfernen, solange Ladestationen oder andere Sicherungen dahinter liegen",
  "{0} must be one of the site's circuits, not {1}": "{0} muss eine Sicherung des Standorts sein, nicht {1}",
  "A site can have at most {0} limits that have not ended":
    "Ein Standort kann höchstens {0} Grenzen haben, die noch nicht abgelaufen sind",
  "{0} must be in the future, and after from": "{0} muss in der Zukunft und nach dem Beginn liegen",
  "{0} must be in the past, and before the end": "{0} muss in der Vergangenheit und vor dem Ende liegen",
  "{0} is so long ago that its load no longer counts": "{0} liegt so weit zurück, dass die Last nicht mehr zählt",
  "At most {0} times can be struck out. Replace several with a longer one":
    "Es lassen sich höchstens {0} Zeiten streichen. Ersetzen Sie mehrere durch eine längere",
  // Chargers and sessions
  "{0} must not name a phase twice": "{0} darf keine Phase zweimal nennen",
  "A charger cannot move to another site while a session is running or interrupted on it":
    "Eine Ladestation kann den Standort nicht wechseln, solange an ihr ein Ladevorgang läuft oder unterbrochen ist",
  "A charger cannot be removed while a session is running or interrupted on it":
    "Eine Ladestation lässt sich nicht entfernen, solange an ihr ein Ladevorgang läuft oder unterbrochen ist",
  "Connector {0} cannot be removed while a session is running or interrupted on it":
    "Anschluss {0} lässt sich nicht entfernen, solange an ihm ein Ladevorgang läuft oder unterbrochen ist",
  "{0} is missing: the charger needs one, unless its securityProfile is 0 or 3":
    "{0} fehlt: Die Ladestation braucht eines, außer bei Sicherheitsprofil 0 oder 3",
  "The charger {0} is offline": "Die Ladestation {0} ist nicht verbunden",
  "The charger answered {0}": "Die Ladestation hat mit „{0}“ geantwortet",
  "The charger did not answer; it may or may not have obeyed":
    "Die Ladestation hat nicht geantwortet; ob sie den Befehl ausgeführt hat, ist offen",
  "The charger connects without a password": "Die Ladestation verbindet sich ohne Passwort",
  "The charger has not yet connected with its last new key. Reset it, or give it a password by hand":
    "Die Ladestation hat sich noch nicht mit ihrem letzten neuen Schlüssel verbunden. Starten Sie sie neu oder vergeben Sie ein Passwort von Hand",
  "A session is already running on that connector": "An diesem Anschluss läuft schon ein Ladevorgang",
  "The session has ended": "Der Ladevorgang ist beendet",
  "{0} would lock the charger out; use the command rotate-key":
    "{0} würde die Ladestation aussperren; verwenden Sie „Neuen Schlüssel vergeben“",
  "{0} is a card whose price group may not use this charger":
    "{0}: Die Preisgruppe dieser Karte darf diese Ladestation nicht benutzen",
  "{0} is a card that is {1}": "{0}: Diese Karte gilt nicht ({1})",
  "{0} must be an http, https, ftp, ftps or sftp URL, with spaces and accents percent-encoded":
    "{0} muss eine http-, https-, ftp-, ftps- oder sftp-URL sein, mit prozentkodierten Leerzeichen und Umlauten",
  "{0} cannot be signed: {1}": "{0} lässt sich nicht signieren: {1}",
  "{0} must be for an RSA key of at least {1} bits, or an EC key of at least {2}":
    "{0} muss für einen RSA-Schlüssel mit mindestens {1} Bit oder einen EC-Schlüssel mit mindestens {2} Bit sein",
  "{0} is not signed with its own key": "{0} ist nicht mit dem eigenen Schlüssel signiert",
  "{0} must be within the next {1} days": "{0} muss innerhalb der nächsten {1} Tage liegen",
  "{0} must be one of the charger's, or 0 for any":
    "{0} muss zu dieser Ladestation gehören, oder 0 für einen beliebigen sein",
  "{0} must be later than that of the period before": "{0} muss später sein als im Zeitabschnitt davor",
  "{0} must be after the start of the last period": "{0} muss nach dem Beginn des letzten Zeitabschnitts liegen",
  "Session {0} would get {1} kWh less than it has bought": "Ladevorgang {0} erhielte {1} kWh weniger als gekauft",
  "Plug in a car that can take a charge, and start a session, before the test":
    "Stecken Sie vor dem Test ein Auto an, das noch laden kann, und starten Sie einen Ladevorgang",
  "The test needs a session with a valid card and no bundle":
    "Der Test braucht einen Ladevorgang mit gültiger Karte und ohne Frist",
  "A test is already running on this connector": "An diesem Anschluss läuft schon ein Test",
  // Billing
  "A bill can be corrected once its session has ended":
    "Eine Rechnung lässt sich korrigieren, sobald ihr Ladevorgang beendet ist",
  "{0} must have at most {1} decimals in {2}": "{0} darf in {2} höchstens {1} Nachkommastellen haben",
  "{0} must not be 0 unless the energy is corrected": "{0} darf nur 0 sein, wenn die Energie korrigiert wird",
  "{0} must not take off more than the {1} that stands billed":
    "{0} darf nicht mehr abziehen als die abgerechneten {1}",
  "{0} must not take off more than the {1} kWh that stand billed":
    "{0} darf nicht mehr abziehen als die abgerechneten {1} kWh",
  "The month is not over": "Der Monat ist noch nicht vorbei",
  "The readings of that month are no longer kept": "Die Messwerte dieses Monats sind nicht mehr gespeichert",
  "{0} must be on or after the first day, and within three years of it":
    "{0} darf nicht vor dem ersten Tag und höchstens drei Jahre danach liegen",
  "{0} must be on or after the first day, and within {1} days of it":
    "{0} darf nicht vor dem ersten Tag und höchstens {1} Tage danach liegen",
  "Another replay is running; try again in a minute":
    "Es läuft gerade ein anderer Durchlauf; versuchen Sie es in einer Minute wieder",
  "{0} must leave 1 to {1} sessions to replay, not {2}":
    "{0}: Der Zeitraum muss 1 bis {1} Ladevorgänge enthalten, nicht {2}",
  "There can be at most {0} price groups": "Es kann höchstens {0} Preisgruppen geben",
  "The price group still has cards: {0}": "Die Preisgruppe hat noch Karten: {0}",
  "The price group is in use at {0}": "Die Preisgruppe wird bei {0} verwendet",
  "{0} must be the id of a price group, not {1}": "{0}: Die Preisgruppe {1} gibt es nicht",
  "{0} must all exist, but {1} does not": "{0}: {1} gibt es nicht",
  "{0} have all been removed: tick another, or a site":
    "{0}: Alle wurden entfernt; wählen Sie einen anderen oder einen Standort",
  // Help and payment
  "{0} must be a telephone number, in digits": "{0} muss eine Telefonnummer aus Ziffern sein",
  "{0} must be an address that begins with https://, and names no user":
    "{0} muss mit https:// beginnen und darf keinen Benutzer nennen",
  "{0} must be on the public internet": "{0} muss im öffentlichen Internet liegen",
  "{0} has a typing error: its check digits do not fit": "{0} enthält einen Tippfehler: Die Prüfziffern passen nicht",
  "{0} is for transfers in euros, and the site bills in {1}; give the account in payText":
    "{0} gilt für Überweisungen in Euro, der Standort rechnet aber in {1} ab; nennen Sie das Konto unter „Wie Gäste zahlen“",
  "a BIC of 8 or 11 letters and digits": "ein BIC aus 8 oder 11 Buchstaben und Ziffern",
  "an IBAN: a country's two letters, and 13 to 32 digits or letters":
    "eine IBAN aus zwei Buchstaben für das Land und 13 bis 32 Ziffern oder Buchstaben",
  // People, vehicles and departures
  "{0} must be the id of a driver, not {1}": "{0}: Die Person {1} gibt es nicht",
  "{0} must be the id of a vehicle, not {1}": "{0}: Das Fahrzeug {1} gibt es nicht",
  "The card {0} cannot change its driver while it has a session running":
    "Die Karte {0} kann die Person nicht wechseln, solange mit ihr ein Ladevorgang läuft",
  "{0} belongs to {1} already": "{0} gehört schon {1}",
  "Session {0} is still running; stop it first": "Ladevorgang {0} läuft noch; beenden Sie ihn zuerst",
  "{0} leaves twice at the same time": "{0} fährt zweimal zur selben Zeit ab",
  "{0} is not the id of a vehicle: add it first": "{0} ist unbekannt: Legen Sie das Fahrzeug zuerst an",
  "{0} is not the id of a vehicle, nor its name: add it first": "{0} ist unbekannt: Legen Sie das Fahrzeug zuerst an",
  "{0} may mean any of {1} vehicles: write its id": "{0} passt auf {1} Fahrzeuge: Schreiben Sie die Kennung",
  "A site can have at most {0} weekly departures": "Ein Standort kann höchstens {0} wöchentliche Abfahrten haben",
  "{0} is a time at which this vehicle leaves already": "{0}: Zu dieser Zeit fährt das Fahrzeug schon ab",
};
