// How the tests and the benchmark find browsers, and start them headless with no traffic of their own.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { which } from "./shell.mjs";
import { aptInstall } from "./system.mjs";

const BROWSERS = {
  chromium: {
    variable: "CHROMIUM",
    // The whole browser builds a window for each test, which doubles the time to open a page.
    debian: "chromium-headless-shell",
    programs: [
      "chromium-headless-shell",
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
    ],
    onMac: [
      "Chromium.app/Contents/MacOS/Chromium",
      "Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
    onWindows: ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"],
  },
  firefox: {
    variable: "FIREFOX",
    debian: "firefox-esr",
    programs: ["firefox-esr", "firefox"],
    onMac: ["Firefox.app/Contents/MacOS/firefox"],
    onWindows: ["Mozilla Firefox/firefox.exe"],
  },
};

/** @param {keyof typeof BROWSERS} name */
export function findBrowser(name) {
  const { variable, programs, onMac, onWindows } = BROWSERS[name];
  const { env } = process;
  /** @type {(folders: (string | undefined)[], paths: string[]) => string[]} */
  const within = (folders, paths) =>
    paths.flatMap((path) => folders.flatMap((folder) => (folder ? join(folder, path) : [])));
  const places = [
    ...within(["/Applications", join(homedir(), "Applications")], onMac),
    ...within([env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA], onWindows),
  ];
  return env[variable] ?? which(...programs) ?? places.find(existsSync);
}

/** @param {keyof typeof BROWSERS} name */
export function installBrowser(name) {
  const { variable, debian } = BROWSERS[name];
  if (findBrowser(name)) return;
  const advice = `Install ${name}, or set ${variable} to its path.`;
  // A browser recommends a desktop's services, of which the tests need only the fonts.
  aptInstall([debian, "fonts-liberation"], advice, ["--no-install-recommends"]);
}

/** WebKitGTK has no headless mode, so it gets a virtual display. */
export function installWebKit() {
  if (which("WebKitWebDriver") && which("xvfb-run")) return;
  const advice = "This step needs Linux, with WebKitWebDriver and xvfb-run on PATH.";
  const packages = ["webkit2gtk-driver", "xvfb", "xauth", "fonts-liberation"];
  aptInstall(packages, advice, ["--no-install-recommends"]);
}

const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const FIREFOX_PREFERENCES = {
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  // A test page's strict policy would report the request for its icon.
  "browser.chrome.site_icons": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  // Whatever else Firefox asks for, it looks up no host.
  "network.dns.forceResolve": "127.0.0.1",
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

/** @param {string[]} [flags] */
export async function launchChromium(flags = []) {
  const { chromium } = await import("playwright-core");
  const args = [...CHROMIUM_FLAGS, ...flags];
  return chromium.launch({ executablePath: findBrowser("chromium"), args });
}

/**
 * The system's own Firefox, which Playwright drives over WebDriver BiDi. From 1.65 it sends a command
 * that Firefox ESR 153 lacks, so package.json keeps it at 1.64.
 */
export async function launchFirefox() {
  const { firefox } = await import("playwright-core");
  return firefox.launch({
    channel: "moz-firefox",
    executablePath: findBrowser("firefox"),
    firefoxUserPrefs: FIREFOX_PREFERENCES,
  });
}
