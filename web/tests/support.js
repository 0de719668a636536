// A real Chromium on the built site, which is served from a folder below the root and with no special headers.

import { execFileSync } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { chromium } from "playwright-core";
import { serve } from "../serve.js";

const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const DESKTOP = { viewport: { width: 1024, height: 600 } };
export const PHONE = {
  viewport: { width: 360, height: 640 },
  hasTouch: true,
  isMobile: true,
  userAgent: "Android Mobile",
};
export const KINDS = ["pacman", "dice", "boom", "ftl", "mazes"];
/** A guard against hanging, not a measure of speed. */
const PATIENCE = 90_000;

let browser;
export let server, site;

export async function launch() {
  server = await serve(0, "/some/where/");
  site = `http://127.0.0.1:${server.address().port}/some/where/`;
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: FLAGS });
}

export async function close() {
  await browser.close();
  server.close();
}

/** Runs the native build. */
export function parfect(...words) {
  return execFileSync(process.env.PARFECT, words, { encoding: "utf8" }).trim();
}

export function codeOf(...words) {
  return parfect("share", ...words).replace(/.*#/, "");
}

export async function until(what, holds) {
  for (const began = Date.now(); !(await holds()); await pause(100)) {
    if (Date.now() - began > PATIENCE) throw new Error(`waited in vain for: ${what}`);
  }
}

/** A browser with nothing stored, which is closed when the test ends. */
export async function newVisitor(test, device) {
  const context = await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(PATIENCE);
  test.after(() => context.close());
  // Software rendering is slow, and with reduced motion there are few frames to draw.
  await context.addInitScript(() => {
    if (location.host) localStorage["/parfect/settings.ron"] ??= "(version: 2, data: (reduced_motion: true))";
  });
  // Counts drawing and sounds, by the calls that the game must make for them.
  await context.addInitScript(() => {
    const count = (owner, method, name) => {
      const original = owner.prototype[method];
      window[name] = 0;
      owner.prototype[method] = function (...values) {
        window[name]++;
        return original.apply(this, values);
      };
    };
    count(WebGL2RenderingContext, "viewport", "passesDrawn");
    count(AudioBufferSourceNode, "start", "soundsPlayed");
  });
  return context;
}

export class Tab {
  static async open(context, fragment = "") {
    const tab = Object.assign(new Tab(), { page: await context.newPage() });
    await tab.page.goto(site + fragment);
    await tab.loaded();
    return tab;
  }

  async loaded() {
    await this.page.locator("#cover").waitFor({ state: "hidden" });
    await this.rest();
  }

  /** Waits until the game sleeps, or only ticks for a notice. */
  async rest() {
    await until("the game rests", () =>
      this.page.evaluate(async () => {
        const before = window.passesDrawn;
        for (let wait = 0; wait < 4; wait++) await new Promise(requestAnimationFrame);
        return window.passesDrawn === before;
      }),
    );
  }

  async follow(code) {
    const before = await this.page.title();
    await this.page.evaluate((code) => (location.hash = code), code);
    await until("the link opens", async () => (await this.page.title()) !== before);
    await this.rest();
  }

  async keys(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.rest();
    }
  }

  /** A click, or with two points a drag. */
  async mouse(from, to = from) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await this.page.mouse.up();
    await this.rest();
  }

  /** A tap, or with two points a swipe. */
  async finger(from, to = from) {
    await this.fingers([[from, to]]);
  }

  async fingers(paths) {
    const input = await this.page.context().newCDPSession(this.page);
    for (const share of [0, 0.5, 1]) {
      const touchPoints = paths.map(([[x, y], [toX, toY]], id) => ({
        id,
        x: x + (toX - x) * share,
        y: y + (toY - y) * share,
      }));
      await input.send("Input.dispatchTouchEvent", { type: share ? "touchMove" : "touchStart", touchPoints });
    }
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await input.detach();
    await this.rest();
  }

  /** The texts of the files in one folder of the game's storage. */
  stored(folder) {
    const texts = (folder) =>
      Object.entries(localStorage)
        .filter(([path]) => path.startsWith(`/parfect/${folder}`))
        .map(([, text]) => text);
    return this.page.evaluate(texts, folder);
  }

  async wins() {
    return (await this.stored("progress/")).filter((text) => text.includes("best: Some"));
  }

  /** How many pixels have this very colour. */
  async pixels([red, green, blue]) {
    const count = async ([picture, colour]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(picture), (it) => it.charCodeAt(0))]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
      canvas.drawImage(image, 0, 0);
      const pixels = new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer);
      return pixels.filter((pixel) => (pixel & 0xffffff) === colour).length;
    };
    const picture = (await this.page.screenshot()).toString("base64");
    return this.page.evaluate(count, [picture, red | (green << 8) | (blue << 16)]);
  }
}
