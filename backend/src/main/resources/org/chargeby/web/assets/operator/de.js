import api from "./de-api.js";
import files from "./de-files.js";
import labels from "./de-labels.js";
import makes from "./de-makes.js";
import pages from "./de-pages.js";
import refusals from "./de-refusals.js";
import sources from "./de-sources.js";
import states from "./de-states.js";

// The German lists, all model-translated. They say "Sie", and have one term for one thing:
// site Standort, bay Ladeplatz, charger Ladestation, connector Anschluss, grid connection Netzanschluss, fuse Sicherung,
// limit Grenze, session Ladevorgang, deadline Frist, statement Abrechnung, alert Warnung, meter Zähler.

export const texts = { ...labels, ...makes, ...api, ...pages };
export const patterns = { ...refusals, ...states, ...sources, ...files };
