/** The answers that were last asked for. Those who ask at the same time share the work, and a failure is not kept. */
export class Recent<Value> {
  readonly #most: number;
  readonly #answers = new Map<string, Promise<Value>>();

  constructor(most: number) {
    this.#most = most;
  }

  has(key: string): boolean {
    return this.#answers.has(key);
  }

  forget(key: string): void {
    this.#answers.delete(key);
  }

  get(key: string, work: () => Promise<Value>): Promise<Value> {
    const known = this.#answers.get(key);
    const answer = known ?? work();
    if (!known) answer.catch(() => this.#answers.delete(key));
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    const [oldest] = this.#answers.keys();
    if (this.#answers.size > this.#most) this.#answers.delete(oldest);
    return answer;
  }
}
