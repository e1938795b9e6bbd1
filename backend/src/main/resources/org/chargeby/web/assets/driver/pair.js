import { call, Problem } from "../common/api.js";
import { element } from "../common/dom.js";

// A link in an email goes on to the connector that it is about, and to nowhere but a connector.
const wanted = new URLSearchParams(location.search).get("then") ?? "";
const next = /^\/c\/[\w%.*-]+\/\d+$/.test(wanted) ? wanted : "/driver";

document.getElementById("onward")?.setAttribute("href", next);
document.getElementById("pair")?.addEventListener("click", async () => {
  try {
    await call("POST", "/pair", { token: location.pathname.split("/").pop() });
    location.replace(next);
  } catch (failure) {
    const problem = element("problem");
    const spent = Problem.of(failure).status === 403;
    problem.textContent = (spent ? problem.dataset.spent : problem.dataset.failed) ?? "";
    element("onward").parentElement?.toggleAttribute("hidden", !spent);
  }
});
