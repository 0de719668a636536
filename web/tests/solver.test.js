// The worker's module against the native build. `usize` has 32 bits in one and 64 in the other.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { DESKTOP, KINDS, close, launch, newVisitor, parfect, site } from "./support.js";

before(launch);
after(close);

const ROOT = join(import.meta.dirname, "../..");

/** A function that gives the result of a task, from the page's own pool. */
async function openSolver(t) {
  const page = await (await newVisitor(t, DESKTOP)).newPage();
  await page.route("**/main.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.goto(site);
  await page.evaluate(async () => {
    const names = ["./download.js", "./events.js", "./pool.js"];
    const [{ download }, events, pool] = await Promise.all(names.map((name) => import(name)));
    pool.openPool(await download("solver.wasm.gz"));
    window.run = (request, cancelAfter) =>
      new Promise((resolve) => {
        let last;
        events.onEvent(() => {
          for (const { worker } of JSON.parse(events.takeEvents())) {
            if (worker.reply === null) resolve(last);
            last = JSON.parse(worker.reply);
            if (last?.update?.[cancelAfter]) pool.cancel(worker.id);
          }
        });
        pool.start(request);
      });
  });
  return async (name, task, cancelAfter) => {
    const reply = await page.evaluate((it) => window.run(...it), [`${name} ${JSON.stringify(task)}`, cancelAfter]);
    assert.ok(reply?.done, JSON.stringify(reply));
    return reply.done;
  };
}

const search = (path) => ({
  query: { board: readFileSync(path, "utf8"), moves: [], effort: "Thorough", known_win: [] },
});

function levelsIn(folder) {
  const names = readdirSync(join(ROOT, folder)).filter((name) => name !== "pack.ron");
  return names.map((name) => join(ROOT, folder, name));
}

/** On one core, where the system has a way to ask for that. */
function solveNatively(path) {
  const command = [process.env.PARFECT, "solve", path, "--json"];
  const [program, ...words] = existsSync("/usr/bin/taskset") ? ["taskset", "1", ...command] : command;
  return JSON.parse(execFileSync(program, words));
}

test("every campaign level gets the native build's answer", async (t) => {
  const run = await openSolver(t);
  for (const path of KINDS.flatMap((kind) => levelsIn(`levels/${kind}`))) {
    const essence = ({ kind, status, score, bound }) => ({ kind, status, score, bound });
    const answer = await run("solve", search(path));
    assert.deepEqual(essence(answer), essence(solveNatively(path)), path);
    assert.equal(JSON.parse(parfect("check", path, answer.moves.join(" "), "--json")).score, answer.score, path);
  }
});

for (const kind of KINDS) {
  test(`so does every benchmark level of ${kind}, and the ratio of their times is reported`, async (t) => {
    const run = await openSolver(t);
    const rounds = [];
    // A worker keeps the tables of its last board alone, so every round searches afresh.
    while (rounds.length < 6) {
      let [inWorker, natively] = [0, 0];
      for (const path of levelsIn(`benches/levels/${kind}`)) {
        const [answer, native] = [await run("solve", search(path)), solveNatively(path)];
        assert.deepEqual([answer.status, answer.score], [native.status, native.score], path);
        [inWorker, natively] = [inWorker + answer.seconds, natively + native.seconds];
      }
      rounds.push({ ratio: inWorker / natively, natively });
    }
    // The browser is still compiling during the first round.
    const [first, ...later] = rounds;
    const median = later.sort((one, other) => one.ratio - other.ratio)[2];
    const figure = ({ ratio, natively }) => `${ratio.toFixed(2)} times the native ${natively.toFixed(2)} s`;
    t.diagnostic(`${kind}: at first ${figure(first)}; after that ${figure(median)}`);
  });
}

test("a year of daily puzzles has the native build's boards", async (t) => {
  const run = await openSolver(t);
  const withoutLine = (text) => text.replace(/solution: "[^"]*"/, "").trim();
  for (let day = 0; day < 365; day++) {
    const date = new Date(Date.UTC(2027, 0, 1 + day)).toISOString().slice(0, 10);
    for (const kind of KINDS) {
      const made = run("daily", { kind, date });
      const native = parfect("convert", `daily:${kind}/${date}`, "-");
      assert.equal(withoutLine((await made).Ok), withoutLine(native));
    }
  }
});

test("a search that is cancelled still gives its line and its bound", async (t) => {
  const run = await openSolver(t);
  const answer = await run("solve", search(join(import.meta.dirname, "scrambled.txt")), "score");
  assert.deepEqual([answer.status, answer.stopped], ["bounded", "Cancelled"]);
});
