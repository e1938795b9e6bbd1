// The API's answers that only the operator's pages read.

type LiveConnector = {
  charger: string;
  connector: number;
  bay: string;
  state: ConnectorState;
  limitA: number;
  currentA: number;
  problem: string | null;
  faultCode: string | null;
  session: Session | null;
};

type LiveSite = {
  id: string;
  name: string;
  timeZone: string;
  currency: string;
  time: string;
  limitKw: number;
  solarKw: number | null;
  loadKw: number;
  standardPrice: number;
  limitedBy: "CONNECTION" | "BUILDING" | "EXTERNAL_LIMIT" | "FUSES";
  connectors: LiveConnector[];
  alerts: { id: number; kind: string; message: string; raisedAt: string }[];
};

type Quarter = { from: string; solarKw: number; loadKw: number; gridKw: number; limitKw: number };
type Power = { time: string; past: Quarter[]; ahead: Quarter[] };
type Rate = { from: string; price: number; days?: string[]; firstDay?: string; lastDay?: string };
type Site = JsonObject & {
  id: string;
  name: string;
  timeZone: string;
  currency: string;
  gridLimitKw: number;
  buildingPeakKw: number;
  voltage: number;
  gridPrices: Rate[];
  exportPrice: number;
  markup: number;
};
type Charger = {
  id: string;
  name: string | null;
  site: string;
  circuit: string | null;
  connectors: {
    id: number;
    maxCurrentA: number;
    phases: number;
    gridPhases: number[] | null;
    maxPowerKw: number | null;
  }[];
  status: JsonObject & { online: boolean; obeys: boolean; warnings: string[]; since: string | null };
};
type Circuit = { id: string; maxCurrentA: number; otherLoadA: number; parent: string | null };
type Address = { url: string; fixed: boolean; local: boolean; listensLocally: boolean; suggestions: string[] };

/** A site, and what may be done there. */
type Place = { site: Site; mayChange: boolean; administers: boolean };

/** JSON Schema, as far as a form can be drawn from it. */
type Schema = {
  $ref?: string;
  anyOf?: Schema[];
  type?: string | string[];
  format?: string;
  title?: string;
  description?: string;
  default?: Json;
  examples?: Json[];
  enum?: (string | number | null)[];
  readOnly?: boolean;
  required?: string[];
  properties?: Record<string, Schema>;
  items?: Schema;
  minItems?: number;
  "x-advanced"?: boolean;
  "x-options"?: string;
  /** The values to pick from, each with its label. */
  "x-choices"?: string[][];
  /** Whether the field is asked for, given the others. */
  "x-when"?: (draft: JsonObject) => unknown;
  /** The label of the button that adds a row. */
  "x-add"?: string;
  "x-autocomplete"?: string;
};

type Operation = {
  summary: string;
  tags: string[];
  description?: string;
  security?: unknown[];
  parameters: { name?: string; in?: string; required?: boolean; schema?: Schema }[];
  requestBody?: { content: Record<string, { schema: Schema }> };
  responses: Record<string, { content?: Record<string, unknown> }>;
};
