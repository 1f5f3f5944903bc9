/** Timers that run inside the page, so that the driver's own delays are not counted. */

export function installProbes() {
  /** A task that is posted from a frame callback runs once that frame has been painted. */
  const painted = (atStart) =>
    new Promise((done) =>
      requestAnimationFrame(() => {
        atStart?.();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => done(performance.now());
        port2.postMessage(0);
      }),
    );

  globalThis.probes = {
    /** From now on, the time from each move of a pressed pointer to its painted frame. */
    watchDrag() {
      this.times = [];
      this.onMove ??= (event) => {
        const began = performance.now();
        if (event.buttons) painted().then((now) => this.times.push(now - began));
      };
      addEventListener('pointermove', this.onMove, { capture: true });
    },

    /** From a click on `element` until the first frame that began with `selector` matching is painted. */
    async timeClick(element, selector) {
      const began = performance.now();
      element.click();
      let matches = false;
      for (;;) {
        const now = await painted(() => (matches = !!document.querySelector(selector)));
        if (matches) return now - began;
      }
    },

    /** The gaps between frames, and the round trips to the main process, for this long. */
    async watchResponse(milliseconds) {
      const end = performance.now() + milliseconds;
      const repeat = async (step) => {
        const times = [];
        for (let began; (began = performance.now()) < end; times.push(performance.now() - began))
          await step();
        return times;
      };
      const trips = [];
      const asking = setInterval(async () => {
        const began = performance.now();
        await globalThis.shockgrid.call('underWay', {});
        trips.push(performance.now() - began);
      }, 50);
      const gaps = await repeat(painted);
      clearInterval(asking);
      return { gaps, trips };
    },
  };
}
