import { later } from './clock.ts';

/** Goes up after each task in which a budget was used. */
let task = 0;
let isEndDue = false;

function endTask(): void {
  isEndDue = false;
  task++;
}

/** How much of some costly work one task may do, so that a loop in the app cannot multiply it. */
export class TaskBudget {
  readonly #full: number;
  #left: number;
  #task = -1;

  constructor(full: number) {
    this.#full = this.#left = full;
  }

  /** Takes this much, if that much is left. */
  take(amount: number): boolean {
    if (this.#task !== task) this.#refill();
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }

  #refill(): void {
    this.#task = task;
    this.#left = this.#full;
    if (!isEndDue) later(endTask, 0);
    isEndDue = true;
  }
}
