import { visitEvents, type MarkEvent } from '../format/events.ts';
import type { Checkpoint, Chunk } from '../format/lines.ts';
import { TraceError } from '../format/trace-error.ts';
import { Builder } from './builder/index.ts';
import type { InputLog } from './input-log.ts';
import { TraceData } from './trace-data.ts';

/** The user's input is kept beside the rest, and is in no update. */
class BuilderWithInput extends Builder {
  readonly #input: InputLog;
  #at = 0;

  constructor(trace: TraceData) {
    super(trace);
    this.#input = trace.input;
  }

  override step(at: number, time: number): void {
    super.step((this.#at = at), time);
  }

  override mark(event: MarkEvent): void {
    if (!this.#input.add(event, this.#at)) super.mark(event);
  }
}

/** The model of a recording. A live connection and a file both make one by adding lines to it. */
export class Trace extends TraceData {
  readonly #builder = new BuilderWithInput(this);

  add(line: Chunk | Checkpoint): void {
    const steps = this.addInSteps(line);
    while (!steps.next().done);
  }

  /** Yields now and then in a large checkpoint. Until it has ended, the model is not to be read. */
  *addInSteps(line: Chunk | Checkpoint): Generator<void, void> {
    const start = (line.type === 'chunk' && line.dropped) || line;
    if (line.type === 'chunk' && start.seq !== this.next) {
      throw new TraceError(`chunk ${start.seq} stands where chunk ${this.next} should`);
    }
    if (line.type === 'chunk' ? start.at !== this.end + 1 : line.at <= this.end) {
      throw new TraceError(`its events start at ${start.at}, after event ${this.end}`);
    }
    for (const module of line.modules ?? []) {
      this.code.add(module);
      // Names and positions may have changed, and what replaced code declared has gone.
      if (module.saved) this.reshapedAt = Math.max(this.reshapedAt, module.saved.at);
    }
    if (line.type === 'checkpoint') {
      if (this.end < 0) this.start = line.at - 1;
      yield* this.#builder.restore(line, line.at - 1 - this.end);
      [this.next, this.end, this.time] = [line.seq, line.at - 1, line.time];
    } else {
      const builder = this.#builder;
      const { at, time } = line.dropped ? builder.skip(line) : visitEvents(line, builder);
      [this.next, this.end, this.time] = [line.seq + 1, at - 1, time];
    }
  }
}
