// The server sends this module from its WebJar.
export * from "lit-html";
