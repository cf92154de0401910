/** Hardware decoders own few buffers and stall when the page holds on to them all. */
const FRAMES_AHEAD = 6;
const CHUNKS_QUEUED = 2;

/** Decodes one view a few frames ahead of playback, and hands frames out by their number. */
export class ViewDecoder {
  #view;
  #decoder;
  /** Keyed by number, because not every browser emits frames in presentation order. @type {Map<number, VideoFrame>} */
  #ready = new Map();
  #fed = 0;
  #wanted = 0;
  /** Why decoding stopped early, if it did. @type {Error | null} */
  failure = null;

  /** @param {import("./clip.js").View} view */
  constructor(view) {
    this.#view = view;
    const { codec, description, width, height, frameRate } = view.index;
    this.#decoder = new VideoDecoder({
      output: (frame) => {
        this.#ready.set(Math.round((frame.timestamp * frameRate) / 1e6), frame);
        this.#feed();
      },
      error: (cause) => this.#fail(cause),
    });
    this.#decoder.addEventListener("dequeue", () => this.#feed());
    try {
      this.#decoder.configure({
        codec,
        codedWidth: width,
        codedHeight: height,
        description: Uint8Array.from(atob(description), (character) => character.charCodeAt(0)),
      });
    } catch (cause) {
      this.#fail(cause);
    }
    this.#feed();
  }

  /** Whether enough is decoded for playback to start smoothly. */
  get primed() {
    return this.#ready.has(0) && this.#ready.size >= Math.min(FRAMES_AHEAD, this.#view.index.samples.length);
  }

  /**
   * The frame with this number, if it is decoded. It stays valid until released.
   * @param {number} number
   */
  frame(number) {
    return this.#ready.get(number);
  }

  /**
   * Frees a frame, which lets decoding move on. Frames are released in order.
   * @param {number} number
   */
  release(number) {
    this.#ready.get(number)?.close();
    this.#ready.delete(number);
    this.#wanted = number + 1;
    this.#feed();
  }

  close() {
    if (this.#decoder.state !== "closed") this.#decoder.close();
    for (const frame of this.#ready.values()) frame.close();
    this.#ready.clear();
  }

  #hasRoom() {
    const queued = this.#decoder.decodeQueueSize;
    return queued < CHUNKS_QUEUED && (this.#ready.size + queued < FRAMES_AHEAD || !this.#ready.has(this.#wanted));
  }

  #feed() {
    const { samples, frameRate } = this.#view.index;
    try {
      while (!this.failure && this.#decoder.state === "configured" && this.#fed < samples.length && this.#hasRoom()) {
        const { offset, size, frame, key } = samples[this.#fed++];
        this.#decoder.decode(
          new EncodedVideoChunk({
            type: key ? "key" : "delta",
            // Our own timestamps rather than the file's, which an edit list can shift.
            timestamp: Math.round((frame * 1e6) / frameRate),
            data: this.#view.bytes.subarray(offset, offset + size),
          }),
        );
        // The last frames appear only on a flush, and after a flush only a key frame may follow.
        if (this.#fed === samples.length) this.#decoder.flush().catch((cause) => this.#fail(cause));
      }
    } catch (cause) {
      this.#fail(cause);
    }
  }

  /** @param {unknown} cause */
  #fail(cause) {
    this.failure ??= new Error("This browser could not decode the clip.", { cause });
  }
}
