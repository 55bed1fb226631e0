/** Lets a few jobs run at once. The rest wait in order, for a while. */
export class Semaphore {
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly atOnce: number) {}

  get idle(): boolean {
    return this.running === 0;
  }

  /** Null when the job's turn did not come in time. */
  async pass<T>(waitMs: number, job: () => Promise<T>): Promise<{ value: T } | null> {
    if (this.running < this.atOnce) this.running++;
    else if (!(await this.wait(waitMs))) return null;
    try {
      return { value: await job() };
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.running--;
    }
  }

  private wait(ms: number): Promise<boolean> {
    return new Promise((resolve) => {
      const leave = (admitted: boolean): void => {
        clearTimeout(timer);
        this.waiting.delete(admit);
        resolve(admitted);
      };
      const admit = (): void => leave(true);
      const timer = setTimeout(leave, ms, false);
      this.waiting.add(admit);
    });
  }
}
