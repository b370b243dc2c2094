// Runs a shell script inside a network namespace, and prints as JSON what the script did to the network.
// It plays the name server, which knows no name, and a web server for the files in a folder.
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createReadStream, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";

const [script, served] = process.argv.slice(2);
const [lookups, requests] = [new Set(), []];

const nameServer = createSocket("udp4").on("message", (query, { port, address }) => {
  const labels = [];
  for (let at = 12; query[at] > 0; at += query[at] + 1)
    labels.push(query.toString("latin1", at + 1, at + 1 + query[at]));
  lookups.add(labels.join("."));
  // A script may wait for this file.
  writeFileSync(join(process.env.TMPDIR, "looked-up"), "");
  const NO_SUCH_NAME = 0x8183;
  query.writeUInt16BE(NO_SUCH_NAME, 2);
  nameServer.send(query, port, address);
});
await once(nameServer.bind(53, "127.0.0.1"), "listening");

const webServer = createServer(({ url, method }, response) => {
  requests.push(url);
  const path = join(served, url);
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile()) return response.writeHead(404).end();
  response.writeHead(200, { "content-length": file.size });
  return method === "HEAD" ? response.end() : createReadStream(path).pipe(response);
});
await once(webServer.listen(80, "127.0.0.1"), "listening");

/** The kernel's count of the connections and datagrams that found no route, or nobody listening. */
function countStrays() {
  const rows = readFileSync("/proc/net/snmp", "utf8")
    .split("\n")
    .map((line) => line.split(" "));
  const ipv4 = rows.flatMap((names, i) => names.map((name, column) => [name, rows[i + 1]?.[column]]));
  const hasIpv6 = statSync("/proc/net/snmp6", { throwIfNoEntry: false });
  const ipv6 = hasIpv6
    ? readFileSync("/proc/net/snmp6", "utf8")
        .split("\n")
        .map((line) => line.split(/\s+/))
    : [];
  return [...ipv4, ...ipv6]
    .filter(([name]) => /(OutNoRoutes|AttemptFails|NoPorts)$/.test(name))
    .reduce((sum, [, count]) => sum + Number(count), 0);
}

const child = spawn("bash", ["-eo", "pipefail", "-c", script], { stdio: ["ignore", "ignore", "inherit"] });
const [status] = await once(child, "exit");
console.log(JSON.stringify({ status, lookups: [...lookups], requests, strays: countStrays() }));
nameServer.close();
webServer.close().closeAllConnections();
