import { GatheringReader } from "../gathering.ts";
import { type MatroskaLayout, type MatroskaPiece, readBlock } from "./block.ts";
import { type Element, fieldsOf, ID, readElement, readUnsigned, renderUnsigned } from "./ebml.ts";
import { matroskaLayout } from "./layout.ts";
import { PieceMaker } from "./pieces.ts";
import { readTracks } from "./tracks.ts";

const MILLISECOND_NS = 1e6;
/** What is read whole, and how large it can be. A block may be a raw frame. */
const LONGEST_BYTES = new Map([
  [ID.ebml, 2 ** 10],
  [ID.info, 2 ** 16],
  [ID.tracks, 2 ** 22],
  [ID.timestamp, 8],
  [ID.simpleBlock, 2 ** 27],
  [ID.blockGroup, 2 ** 27],
]);
/** Seek head, cues, tags, chapters, attachments; filler, checksum, and a cluster's position and that of the last. */
const PASSED_OVER = new Set([0x114d9b74, 0x1c53bb6b, 0x1254c367, 0x1043a770, 0x1941a469, 0xec, 0xbf, 0xa7, 0xab]);
const LANDMARKS = [ID.cluster, ID.ebml].map(renderUnsigned);

/**
 * Takes segments and clusters as mere marks, so that it needs neither their sizes nor their ends. After damage it goes
 * on at the next cluster. A second head begins a new stream.
 */
export class MatroskaReader extends GatheringReader {
  readonly #ready: MatroskaPiece[] = [];
  #head?: { ebml: Buffer; scale: number; tracks?: { element: Buffer; body: Buffer } };
  #stream?: { layout: MatroskaLayout; maker: PieceMaker };
  #clusterTime?: number;
  /** Where the cluster ends in the stream, if it says. */
  #clusterEnd = Number.POSITIVE_INFINITY;
  #isLost = false;

  protected take(isLast: boolean): MatroskaPiece[] {
    return [...this.#ready.splice(0), ...(this.#stream?.maker.take(isLast) ?? [])];
  }

  protected read(bytes: Buffer, position: number): { at: number; wanted?: number } {
    for (let at = 0; ; ) {
      if (this.#isLost) {
        const marks = LANDMARKS.map((mark) => bytes.indexOf(mark, at)).filter((found) => found >= 0);
        if (marks.length === 0) return { at: Math.max(at, bytes.length - 3) };
        at = Math.min(...marks);
        this.#isLost = false;
      }
      const element = readElement(bytes, at);
      if (element === "short") return { at };
      if (!element || !this.#isPlausible(element, position + at, position)) at = this.#loseWay(at);
      else if (element.id === ID.segment || element.id === ID.cluster) {
        if (element.id === ID.cluster) this.#beginCluster(position + element.end);
        at = element.start;
      } else if (PASSED_OVER.has(element.id)) {
        if (element.end <= bytes.length) this.wholeBytes = position + element.end;
        at = element.end;
      } else if (element.end > bytes.length) return { at, wanted: element.end - at };
      else if (this.#readWhole(element.id, bytes.subarray(at, element.end), element.start - at)) {
        if (element.id !== ID.timestamp) this.wholeBytes = position + element.end;
        at = element.end;
      } else at = this.#loseWay(at);
    }
  }

  #isPlausible({ id, start, end }: Element, place: number, position: number): boolean {
    if (id === ID.segment || id === ID.cluster) return true;
    const overruns = id < 0x100 && place < this.#clusterEnd && position + end > this.#clusterEnd;
    return !overruns && end - start <= (PASSED_OVER.has(id) ? 2 ** 27 : (LONGEST_BYTES.get(id) ?? -1));
  }

  #loseWay(at: number): number {
    this.#isLost = true;
    return at + 1;
  }

  #beginCluster(end: number): void {
    [this.#clusterTime, this.#clusterEnd] = [undefined, end];
    const head = this.#head;
    this.#head = undefined;
    const layout =
      head?.tracks && matroskaLayout({ ...head, tracks: head.tracks.element }, readTracks(head.tracks.body));
    if (!layout) return;
    for (const piece of this.#stream?.maker.take(true) ?? []) this.#ready.push(piece);
    this.#stream = { layout, maker: new PieceMaker(layout, this.#stream !== undefined) };
  }

  /** Says whether it made sense. */
  #readWhole(id: number, element: Buffer, start: number): boolean {
    const body = element.subarray(start);
    if (id === ID.simpleBlock || id === ID.blockGroup) {
      if (!this.#stream || this.#clusterTime === undefined) return false;
      const block = readBlock(element, start, this.#clusterTime, this.#stream.layout);
      if (block) this.#stream.maker.push(block, element);
      return block !== undefined;
    }
    if (id === ID.timestamp) this.#clusterTime = Math.min(2 ** 48, readUnsigned(body));
    if (id === ID.ebml) {
      this.#head = { ebml: Buffer.from(element), scale: MILLISECOND_NS };
      this.#clusterEnd = Number.POSITIVE_INFINITY;
    }
    if (id === ID.tracks && this.#head) this.#head.tracks = { element, body };
    const scale = id === ID.info && fieldsOf(body).get(ID.timestampScale);
    if (scale && scale.length <= 4 && this.#head) this.#head.scale = readUnsigned(scale) || MILLISECOND_NS;
    return true;
  }
}
