/** Runs tasks one after another. A task that fails does not stop the later ones. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve()

  /** Settles as the task that was added last does. */
  get last(): Promise<unknown> {
    return this.#last
  }

  add<Result>(task: () => Promise<Result>): Promise<Result> {
    const done = this.#last.then(task, task)
    // The caller decides whether a failure matters, so Node must not report it as unhandled.
    done.catch(() => undefined)
    this.#last = done
    return done
  }
}
