/**
 * Fixed words in the server’s answers, in German, model-translated.
 * @type {Record<string, string>}
 */
export default {
  "Erased or unknown": "Gelöscht oder unbekannt",
  "No cost centre": "Keine Kostenstelle",
  "Set up": "Eingerichtet",
  "Signed in": "Angemeldet",
  "Failed to sign in": "Anmeldung fehlgeschlagen",
  "Changed their password": "Passwort geändert",
  "Chose a new password by a link": "Neues Passwort über einen Link gewählt",
  Arrival: "Ankunft",
  Departure: "Abfahrt",
  Station: "Ladestation",
  "of comments, totals or headers": "mit Kommentaren, Summen oder Überschriften",
  "that cannot be read": "mit unlesbarem Inhalt",
  "with other labels": "mit anderen Beschriftungen",
  "in the hour that the clocks skipped": "in der übersprungenen Stunde der Zeitumstellung",
  "without a value": "ohne Wert",
  "whose time came before": "mit wiederholter Zeit",
  "without an end or an energy": "ohne Ende oder Energie",
  "with another number of intervals": "mit einer anderen Zahl von Intervallen",
};
