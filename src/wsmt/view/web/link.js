// The picker's line to wsmt2fe, which keeps the points and computes the trees.
/* exported Link */
"use strict";

class Link {
  /** @param {(trees: Trees) => void} onTrees @param {(message: string) => void} onError */
  constructor(onTrees, onError) {
    this.onTrees = onTrees;
    this.onError = onError;
    /** @type {string | null} the newest points, until they are sent */
    this.waiting = null;
    this.sending = Promise.resolve();
    this.version = 0;
    // A reload must find even the points whose turn had not come.
    window.addEventListener("pagehide", () => {
      if (this.waiting) navigator.sendBeacon(`points${window.location.search}`, this.waiting);
    });
  }

  /** @param {string} path @param {BodyInit} [body] @param {string} [query] @returns {Promise<any>} */
  async ask(path, body, query = "") {
    const options = { method: body === undefined ? "GET" : "POST", body };
    const response = await fetch(path + window.location.search + query, options).catch(() => {
      throw new Error("wsmt2fe does not answer. You can still save the points.");
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  /**
   * Sends one request at a time, so they arrive in order, and skips points already outdated.
   * @param {Terminal[]} points
   */
  update(points) {
    this.waiting = JSON.stringify(points);
    const version = ++this.version;
    this.sending = this.sending.then(async () => {
      if (version !== this.version || !this.waiting) return;
      const body = this.waiting;
      this.waiting = null;
      this.onTrees(await this.ask("points", body));
      window.setTimeout(() => this.search(version), 60);
    }).catch((error) => this.onError(error.message));
  }

  /** @param {number} version */
  async search(version) {
    try {
      const trees = version === this.version && (await this.ask("search"));
      if (version === this.version) this.onTrees(trees);
    } catch (error) {
      if (version === this.version) this.onError(/** @type {Error} */ (error).message);
    }
  }

  /** @param {Terminal[]} points */
  async finish(points) {
    await this.sending;
    ++this.version;
    await this.ask("finish", JSON.stringify(points));
  }
}
