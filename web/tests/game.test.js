import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  DESKTOP,
  KINDS,
  PHONE,
  Tab,
  close,
  codeOf,
  launch,
  newVisitor,
  parfect,
  server,
  site,
  until,
} from "./support.js";

before(launch);
after(close);

const STAR_GOLD = [0xff, 0xcd, 0x57];
const TROUBLE_RED = [0xff, 0x75, 0x83];
const HINT_MINT = [0x8b, 0xf5, 0xe4];

/** The clicks and drags that make par in each puzzle's first level: `x,y` or `x,y>x,y`. */
const BY_MOUSE = {
  pacman: "628,344",
  dice: "346,283>429,283",
  boom: "407,354>476,354 476,354>476,285 476,285>545,285 545,285 545,285",
  ftl: "449,220 575,220 704,349",
  mazes: "512,215 512,285 512,354 581,354",
};
const [RIGHT, DOWN] = ["100,200>200,200", "100,200>100,300"];
const BY_TOUCH = {
  pacman: `${RIGHT} ${RIGHT} ${DOWN} ${DOWN} 239,329`,
  dice: "71,297>130,297",
  boom: "96,353 152,353 152,353>152,296 152,296>209,296 209,296 209,296",
  ftl: "147,265 212,265 277,330",
  mazes: `${RIGHT} ${DOWN} ${DOWN} ${RIGHT}`,
};

const firstLevel = (kind) => codeOf(`campaign:${kind}/1`);

async function play(tab, pointer, gestures) {
  for (const gesture of gestures.split(" ")) {
    await tab[pointer](...gesture.split(">").map((point) => point.split(",").map(Number)));
  }
}

async function winAll(tab, pointer, gestures) {
  for (const kind of KINDS) {
    if (kind !== KINDS[0]) await tab.follow(firstLevel(kind));
    await play(tab, pointer, gestures[kind]);
    await until(`${kind} is won`, async () => (await tab.stored(`progress/${kind}`))[0]?.includes("best: Some"));
    const { score } = JSON.parse(parfect("solve", `campaign:${kind}/1`, "--json"));
    assert.match((await tab.stored(`progress/${kind}`))[0], new RegExp(`score: ${score},\\s+hinted: false`));
  }
}

async function downloaded(tab, act) {
  const [download] = await Promise.all([tab.page.waitForEvent("download"), act()]);
  const path = join(mkdtempSync(join(tmpdir(), "parfect-")), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

async function choose(tab, path, act) {
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), act()]);
  await chooser.setFiles(path);
}

test("the whole download is at most 8 MB", () => {
  const folder = new URL("../../dist/site/", import.meta.url);
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(new URL(name, folder)).size, 0);
  assert.ok(bytes <= 8e6, `${bytes} bytes`);
});

test("shared links are won by mouse, and the stars outlast a reload with no server", async (t) => {
  const tab = await Tab.open(await newVisitor(t, DESKTOP), `#${firstLevel("pacman")}`);
  assert.equal(await tab.page.title(), "Parfect: First Bite");
  assert.equal(await tab.page.evaluate(() => window.soundsPlayed), 0);
  await winAll(tab, "mouse", BY_MOUSE);
  assert.ok((await tab.page.evaluate(() => window.soundsPlayed)) > 0);

  await until("the site is kept", () => tab.page.evaluate(() => navigator.serviceWorker.controller !== null));
  const { port } = server.address();
  server.close();
  server.closeAllConnections();
  t.after(() => new Promise((resolve) => server.listen(port, "127.0.0.1", resolve)));
  await tab.page.context().setOffline(true);
  await tab.page.reload();
  await tab.loaded();
  await tab.mouse([110, 490]);
  assert.equal(await tab.page.title(), "Parfect: Pacman");
  assert.ok((await tab.pixels(STAR_GOLD)) > 200);
  await tab.keys("Enter", "h");
  await until("a hint is drawn offline", async () => (await tab.pixels(HINT_MINT)) > 3000);
});

test("every puzzle is won by touch on a phone, and a pinch makes no move", async (t) => {
  const tab = await Tab.open(await newVisitor(t, PHONE), `#${firstLevel("pacman")}`);
  const spread = (side) => [20, 90].map((reach) => [180 + side * reach, 300]);
  await tab.fingers([spread(1), spread(-1)]);
  await tab.fingers([spread(1).reverse(), spread(-1).reverse()]);
  assert.deepEqual(await tab.stored("progress/"), []);
  await winAll(tab, "finger", BY_TOUCH);
});

test("a drawn level is downloaded, valid, and opens again from the picker and by a paste", async (t) => {
  const tab = await Tab.open(await newVisitor(t, DESKTOP), `#${firstLevel("pacman")}`);
  await tab.keys("e", "2");
  await play(tab, "mouse", "482,222");
  const path = await downloaded(tab, () => tab.keys("Control+Shift+S"));
  parfect("validate", path);
  assert.ok(JSON.parse(parfect("solve", path, "--json")).score > 6);

  await tab.keys("Control+z");
  await choose(tab, path, () => tab.keys("Control+o"));
  await tab.rest();
  await tab.keys("Control+s");
  await until("it is in My levels", async () => (await tab.stored("levels/")).length === 1);
  assert.deepEqual(await tab.stored("levels/"), [readFileSync(path, "utf8")]);

  await tab.page.evaluate((code) => navigator.clipboard.writeText(code), firstLevel("dice"));
  await tab.keys("Control+v");
  await until("the paste is drafted", async () => (await tab.stored("drafts/"))[0]?.includes("First Slide"));
});

test("two tabs keep each other's wins and drafts, and a backup carries them to another browser", async (t) => {
  const context = await newVisitor(t, DESKTOP);
  const one = await Tab.open(context, `#${firstLevel("pacman")}`);
  const other = await Tab.open(context, `#${firstLevel("pacman")}`);
  await one.page.bringToFront();
  await play(one, "mouse", BY_MOUSE.pacman);
  await until("the first tab wins", async () => (await one.wins()).length === 1);
  await one.keys("e", "2");
  await play(one, "mouse", "482,222");
  await other.page.bringToFront();
  await other.keys("ArrowRight", "e", "2");
  await play(other, "mouse", "482,222");
  assert.deepEqual([(await other.wins()).length, (await other.stored("drafts/")).length], [1, 2]);

  await other.keys("Control+z", "Escape");
  await other.mouse([170, 343]);
  const path = await downloaded(other, () => other.mouse([370, 596]));
  const fresh = await Tab.open(await newVisitor(t, DESKTOP));
  await fresh.mouse([170, 343]);
  await choose(fresh, path, () => fresh.mouse([650, 596]));
  await until("the backup is restored", async () => (await fresh.stored("drafts/")).length === 1);
  assert.deepEqual(await fresh.wins(), await other.wins());
});

test("frames are drawn and moves are made during a long search, and a stale one is stopped", async (t) => {
  const context = await newVisitor(t, DESKTOP);
  await context.addInitScript(() => {
    window.busy = new Set();
    window.Worker = class extends Worker {
      postMessage(message) {
        if (message.request) window.busy.add(this);
        this.addEventListener("message", ({ data }) => data.bytes && window.busy.delete(this));
        super.postMessage(message);
      }
    };
  });
  const scrambled = join(import.meta.dirname, "scrambled.txt");
  const tab = await Tab.open(context, `#${codeOf(scrambled)}`);
  const state = () => tab.page.evaluate(() => ({ busy: window.busy.size, drawn: window.passesDrawn }));
  const before = await state();
  await tab.keys("Shift+ArrowRight");
  const during = await state();
  assert.ok(before.busy > 0 && during.busy > 0 && during.drawn > before.drawn);
  assert.match((await tab.stored("progress/"))[0], /unfinished: Some/);
  await tab.keys("Escape");
  await until("every worker has answered", async () => (await state()).busy === 0);
  assert.equal(await tab.pixels(TROUBLE_RED), 0);
});

for (const [trouble, methods] of [
  ["full", ["setItem"]],
  ["refused", ["setItem", "getItem"]],
]) {
  test(`storage that is ${trouble} is a notice, and the game goes on`, async (t) => {
    const context = await newVisitor(t, DESKTOP);
    const refuse = (methods) => methods.forEach((it) => (Storage.prototype[it] = () => JSON.parse("")));
    await context.addInitScript(refuse, methods);
    const tab = await Tab.open(context, `#${firstLevel("pacman")}`);
    assert.ok((await tab.pixels(TROUBLE_RED)) > 300);
    const gold = await tab.pixels(STAR_GOLD);
    await play(tab, "mouse", BY_MOUSE.pacman);
    await until("the win is shown", async () => (await tab.pixels(STAR_GOLD)) > gold + 100);
  });
}

test("a browser with no WebGL2 is told so", async (t) => {
  const page = await (await newVisitor(t, DESKTOP)).newPage();
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto(site);
  assert.match(await page.getByRole("status").textContent(), /needs WebGL2/);
});
