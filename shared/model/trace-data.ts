import type { Header } from '../format/lines.ts';
import { Code } from './code.ts';
import { InputLog } from './input-log.ts';
import { NodeTable } from './node-table.ts';
import { PageChanges } from './page-changes.ts';
import { Props } from './props.ts';
import type { Resource } from './resources.ts';
import { RowOrders } from './row-orders.ts';
import type { Deferral, Failure, Gap, Mark, Moment, Read } from './types.ts';
import type { Interaction, TraceNode, Update, Wait } from './types.ts';

/** What a `Trace` holds, and the builder fills in. */
export class TraceData {
  readonly header: Header;
  readonly nodes = new NodeTable();
  /** The nodes again, in the order of their creation. */
  readonly created: TraceNode[] = this.nodes.list;
  readonly updates: Update[] = [];
  readonly interactions: Interaction[] = [];
  /** What SvelteKit did, oldest first. */
  readonly steps: Wait[] = [];
  readonly code = new Code();
  readonly modules = this.code.modules;
  readonly sites = this.code.sites;
  readonly reads: Read[] = [];
  readonly marks: Mark[] = [];
  readonly deferrals: Deferral[] = [];
  readonly failures: Failure[] = [];
  readonly gaps: Gap[] = [];
  readonly page = new PageChanges();
  readonly input = new InputLog();
  readonly props = new Props();
  readonly rowOrders = new RowOrders();
  /** Listeners, timers and the like, by id. */
  readonly resources = new Map<number, Resource>();
  /** The first and the last moment that it knows. */
  start: Moment = 0;
  end: Moment = -1;
  /**
   * When a node last came or went, or an edge or the holder of a proxy changed. A view of the
   * graph's shape holds for every moment from then on.
   */
  reshapedAt: Moment = -1;
  /** Microseconds from the start of recording to `end`. */
  time = 0;
  /** The number that the next chunk must have. */
  next = 0;

  constructor(header: Header) {
    this.header = header;
  }
}
