// The API's answers, as far as the pages read them. Times are ISO 8601 in UTC.

type View = import("lit-html").TemplateResult | Node | string | null | false | undefined | View[];
type Json = string | number | boolean | null | undefined | Json[] | JsonObject;
type JsonObject = { [name: string]: Json };
type Page<T> = { items: T[]; next: string | null };

type ConnectorState = "AVAILABLE" | "PLUGGED_IN" | "CHARGING" | "PAUSED" | "RESERVED" | "OUT_OF_ORDER" | "OFFLINE";
type Line = {
  deadline: string;
  energyKwh: number;
  pricePerKwh: number;
  outcome: string | null;
  shortKwh: number | null;
};
type BillItem = {
  kind: "BUNDLE" | "REPRICED" | "STANDARD" | "OVERRUN";
  line: number | null;
  energyKwh: number;
  pricePerKwh: number;
};
type Idle = { minutes: number; fee: number };
type Bill = { items: BillItem[]; total: number; allowance?: number | null; idle?: Idle | null };
type Offer = { deadline: string; pricePerKwh: number; total: number; solarShare?: number };
type Menu = {
  id: string;
  energyKwh: number;
  expiresAt: string;
  maxTotal: number;
  standardTotal: number;
  options: Offer[];
  early?: { energyKwh: number; by: string };
};
type PriceStep = { from: string; price: number };
type Changed = { energyKwh: number; deadline: string; pricePerKwh: number; total: number };
type Payment = {
  amount: number;
  reference: string;
  text: string | null;
  link: string | null;
  bank: { holder: string; iban: string; bic: string | null } | null;
  bankCode: { size: number; path: string } | null;
};
type ReceiptDetails = { issuer: string; taxPercent: number; tax: number; payment: Payment | null };
type Refused = { detail: string; code?: string; field?: string; leastKwh?: number };
type Reply = { accepted: boolean; status: string };

type Session = {
  id: number;
  charger: string;
  connector: number;
  bay: string;
  idTag: string;
  cardName: string | null;
  state: "CHOOSING" | "BUNDLE" | "STANDARD" | "CAR_FULL" | "DELIVERED" | "REFUSED" | "ENDED";
  startedAt: string;
  choosingUntil: string;
  stoppedAt: string | null;
  energyKwh: number;
  powerKw: number | null;
  bundle: Line[];
  carryOn: boolean;
  atRisk: boolean;
  overPriceCap: boolean;
  plan: { from: string; currentA: number }[];
  items: BillItem[];
  cost: number;
  saving: number;
  savingOnStandard: number;
  correction: number;
  currency: string;
  timeZone: string;
  warning: string | null;
  estimatedKwh: number | null;
  early: { energyKwh: number; by: string } | null;
  allowance: number | null;
  idle: Idle | null;
  idleFeeFrom: string | null;
  continues: number | null;
  stay: string;
  trouble: Trouble | null;
};

type Trouble =
  | "CHARGER_FAULT"
  | "INTERRUPTED"
  | "CHARGER_OFFLINE"
  | "NO_READINGS"
  | "PLAN_NOT_TAKEN"
  | "NOTHING_FLOWS"
  | "CAR_NOT_STARTING"
  | "CAR_ASLEEP"
  | "CAR_STOPPED"
  | "CAR_TOO_SLOW"
  | "NO_CAPACITY";

type Connector = {
  siteName: string;
  charger: string;
  connector: number;
  bay: string;
  state: ConnectorState;
  standardPrice: number;
  standardPrices: PriceStep[];
  help: { contact: string | null; phone: string | null; payText: string | null };
  currency: string;
  timeZone: string;
  repriceEarlyLeave: boolean;
  guests: boolean;
  time: string;
  session: Session | null;
  pause: "SUN" | "PRICE" | "TURN" | null;
  conditions: {
    priceGroup: string | null;
    allowed: boolean;
    freeAfterHours: number | null;
    allowanceLeft: number | null;
    idleFee: { pricePerHour: number; graceMinutes: number; most: number | null } | null;
  };
  waiting: { free: { charger: string; connector: number; bay: string }[]; asked: boolean } | null;
};

type Car = { batteryKwh: number | null; kwhPer100Km: number | null };
type RoutineDay = { day: string; readyBy: string; energyKwh: number };
type Routine = { days: RoutineDay[]; maxPricePerKwh: number | null };
type Preferences = {
  email: string | null;
  language: string | null;
  mutedEmails: string[];
  car: Car | null;
  routine: Routine | null;
};
type Card = {
  idTag: string;
  name: string;
  blocked: boolean;
  expiresAt: string | null;
  driver: string | null;
  vehicle: string | null;
  guest: boolean;
  priceGroup: string | null;
};
type Operator = { name: string; role: "ADMINISTRATOR" | "OPERATOR" | "VIEWER"; sites: string[] | null };
type Account = Operator & { email: string | null; language: string; alertEmails: boolean };
type Me = {
  operator: Operator | null;
  account: Account | null;
  sites: { id: string; name: string; alerts: number }[];
  card: Card | null;
  preferences: Preferences | null;
  car: Car | null;
  sendsEmail: boolean;
  singleSignOn: boolean;
};

// A service worker's own types cannot be loaded beside a page's, so these are the few that it uses.
type Lasting = { waitUntil(work: Promise<unknown>): void };
type NoticeWorker = {
  registration: ServiceWorkerRegistration;
  clients: { openWindow(url: string): Promise<unknown> };
  addEventListener(
    type: "push",
    listener: (event: Lasting & { data: { json(): { title: string; text: string; page: string } } }) => void,
  ): void;
  addEventListener(
    type: "notificationclick",
    listener: (event: Lasting & { notification: Notification }) => void,
  ): void;
};
