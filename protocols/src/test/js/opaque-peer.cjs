// Calls @serenity-kit/opaque for OpaquePeerTest. Each line in is [number, role, function, arguments].
const opaque = require("@serenity-kit/opaque");
const readline = require("node:readline");

opaque.ready.then(async () => {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [number, role, name, parameters] = JSON.parse(line);
    console.log(`answer ${number}: ${JSON.stringify(opaque[role][name](parameters) ?? null)}`);
  }
});
