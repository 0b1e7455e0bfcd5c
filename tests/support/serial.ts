// A stand-in for `navigator.serial`: one port on real streams, with the device on the test's side.

import type { Page } from "@playwright/test";

export interface Device {
  /** Bytes that the page wrote. */
  receive(bytes: Buffer): void | Promise<void>;
  signals?(signals: SerialOutputSignals): void;
}

/** What the test can do to the port, from inside the page. */
interface Controls {
  send(chunks: number[][]): Promise<void>;
  /** Ends the stream of bytes with this error. A `NetworkError` is an unplugged board. */
  fail(name: string): void;
  /** The errors with which choosing and opening the port are refused. */
  refusals: { requestPort?: string; open?: string };
  isOpen: boolean;
}

declare global {
  interface Window {
    standIn: Controls;
    deviceReceive(bytes: number[]): Promise<void>;
    deviceSignals(signals: SerialOutputSignals): Promise<void>;
  }
}

export class StandInPort {
  /** Everything that the page has written. */
  written = "";
  device?: Device;
  private seed = 1;
  private readonly page: Page;

  private constructor(page: Page) {
    this.page = page;
  }

  /** Call before the page is loaded. */
  static async install(page: Page): Promise<StandInPort> {
    const port = new StandInPort(page);
    await page.exposeFunction("deviceReceive", async (bytes: number[]) => {
      port.written += Buffer.from(bytes).toString("latin1");
      await port.device?.receive(Buffer.from(bytes));
    });
    await page.exposeFunction("deviceSignals", (signals: SerialOutputSignals) =>
      port.device?.signals?.(signals),
    );
    await page.addInitScript(installInPage);
    return port;
  }

  /** Delivers `data` cut into pieces of 1 to `longest` bytes, the same way on every run. */
  async send(data: Buffer | string, longest = 40): Promise<void> {
    const bytes = [...Buffer.from(data)];
    const chunks: number[][] = [];
    for (let at = 0; at < bytes.length; at += chunks[chunks.length - 1].length) {
      this.seed = (this.seed * 48271) % 0x7fffffff;
      chunks.push(bytes.slice(at, at + 1 + (this.seed % longest)));
    }
    await this.page.evaluate((chunks) => window.standIn.send(chunks), chunks);
  }

  async fail(name: string): Promise<void> {
    await this.page.evaluate((name) => {
      window.standIn.fail(name);
    }, name);
  }

  async refuse(refusals: Controls["refusals"]): Promise<void> {
    await this.page.evaluate((refusals) => (window.standIn.refusals = refusals), refusals);
  }

  isOpen(): Promise<boolean> {
    return this.page.evaluate(() => window.standIn.isOpen);
  }
}

/** Follows the Web Serial specification where the page or esptool-js could get it wrong. */
function installInPage(): void {
  let source: ReadableStreamDefaultController<Uint8Array> | null = null;
  let readable: ReadableStream<Uint8Array> | null = null;
  let writable: WritableStream<Uint8Array> | null = null;
  let isLost = false;
  const refusal = (name: string): Promise<never> => Promise.reject(new DOMException(name, name));
  const dropReadable = (): void => {
    [source, readable] = [null, null];
  };

  const port = {
    get readable() {
      if (!controls.isOpen || isLost) return null;
      return (readable ??= new ReadableStream<Uint8Array>({
        start: (controller) => void (source = controller),
        cancel: dropReadable,
      }));
    },
    get writable() {
      if (!controls.isOpen || isLost) return null;
      return (writable ??= new WritableStream<Uint8Array>({
        write: (bytes) => window.deviceReceive([...bytes]),
      }));
    },
    open(options: SerialOptions): Promise<void> {
      if (controls.isOpen) return refusal("InvalidStateError");
      if (options.baudRate !== 115200) return refusal("NotSupportedError");
      if (controls.refusals.open) return refusal(controls.refusals.open);
      [controls.isOpen, isLost] = [true, false];
      return Promise.resolve();
    },
    close(): Promise<void> {
      if (!controls.isOpen || readable?.locked || writable?.locked) return refusal("InvalidStateError");
      dropReadable();
      [controls.isOpen, writable] = [false, null];
      return Promise.resolve();
    },
    setSignals: (signals: SerialOutputSignals) =>
      isLost ? refusal("NetworkError") : window.deviceSignals(signals),
    getInfo: () => ({ usbVendorId: 0x303a, usbProductId: 0x1001 }),
  };

  const controls: Controls = {
    refusals: {},
    isOpen: false,
    async send(chunks) {
      for (const [index, chunk] of chunks.entries()) {
        if (port.readable) source?.enqueue(new Uint8Array(chunk));
        if (index % 64 === 63) await new Promise((resolve) => setTimeout(resolve));
      }
    },
    fail(name) {
      source?.error(new DOMException(name, name));
      dropReadable();
      isLost = name === "NetworkError";
    },
  };
  const requestPort = (): Promise<typeof port> => {
    const refused = navigator.userActivation.isActive ? controls.refusals.requestPort : "SecurityError";
    return refused ? refusal(refused) : Promise.resolve(port);
  };
  window.standIn = controls;
  Object.defineProperty(navigator, "serial", { value: { requestPort } });
}
