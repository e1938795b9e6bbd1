// The API's answers that only the operator's pages read.

type LiveConnector = {
  charger: string;
  connector: number;
  bay: string;
  state: ConnectorState;
  limitA: number;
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
  connectors: LiveConnector[];
  alerts: { id: number; kind: string; message: string; raisedAt: string }[];
};

type Quarter = { from: string; solarKw: number; loadKw: number; gridKw: number; limitKw: number };
type Power = { time: string; past: Quarter[]; ahead: Quarter[] };
type Site = { id: string; name: string; timeZone: string; currency: string };
type Charger = {
  id: string;
  site: string;
  connectors: { id: number }[];
  status: JsonObject & { online: boolean; warnings: string[]; since: string | null };
};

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
  /** What each value of an enum is called. */
  "x-labels"?: Record<string, string>;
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
