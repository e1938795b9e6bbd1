// What the demo says of itself.

type DemoOrder = { energyKwh: number; deadline: string; atRisk: boolean };
type DemoBay = {
  name: string;
  condition: "FREE" | "CHOOSING" | "WAITING" | "CHARGING" | "READY" | "BROKEN" | "NO_POWER";
  powerKw: number;
  car: { name: string; takenKwh: number; order: DemoOrder | null } | null;
};
type DemoTrouble = {
  kind: "POWER" | "CHARGER" | "BACKEND";
  stage: "COMING" | "UNDER_WAY" | "OVER";
  until: string;
  bay: DemoBay | null;
};
type DemoWay = { energyKwh: number; supplyCost: number; solarKwh: number };
type DemoScene = {
  time: string;
  timeZone: string;
  speed: number;
  pluggedIn: boolean;
  mayPlugIn: boolean;
  backendRuns: boolean;
  loadKw: number;
  limitKw: number;
  secondsOverLimit: number;
  power: Power;
  tally: { currency: string; real: DemoWay; atOnce: DemoWay; atOnceLoad: Quarter[]; kept: number; due: number };
  bays: DemoBay[];
  alerts: string[];
  trouble: DemoTrouble | null;
};
