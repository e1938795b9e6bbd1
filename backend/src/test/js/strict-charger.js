// A charger made of ocpp-rpc in strict mode, which checks every frame, both ways, against the official schemas.
// A test steers it with one JSON object to a line: {call, payload} makes a call, and {answer, payload} says what to
// answer one with. It writes {result} or {error} for each, {received, payload} for the server's calls, and {invalid}.
import { createInterface } from "node:readline";
import { RPCClient } from "ocpp-rpc";

const [endpoint, identity, password] = process.argv.slice(2);
const say = (message) => console.log(JSON.stringify(message));
const answers = new Map();
const client = new RPCClient({
  endpoint,
  identity,
  password,
  protocols: ["ocpp1.6"],
  strictMode: true,
  reconnect: false,
});

client.on("strictValidationFailure", ({ method, error }) => say({ invalid: `${method}: ${error.message}` }));
client.handle(({ method, params }) => {
  say({ received: method, payload: params });
  return answers.get(method) ?? { status: "Accepted" };
});
await client.connect();

for await (const line of createInterface({ input: process.stdin })) {
  const { call, answer, payload } = JSON.parse(line);
  if (answer) {
    answers.set(answer, payload);
    say({ result: {} });
  } else {
    await client.call(call, payload).then(
      (result) => say({ result }),
      (error) => say({ error: error.message }),
    );
  }
}
await client.close({ force: true });
