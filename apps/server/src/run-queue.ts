import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { threadLimits } from '@boxball/runner/address-space';
import type { CheckedConfig } from './analyst.js';
import type { DriverTask, Command, Computing, News } from './driver.js';
import { LIMITS, refuse, requireWithin } from './limits.js';
import {
  loadRecords,
  type RunRecord,
  saveRecord,
  type RunListing,
  listingSchema,
} from './run-record.js';

interface QueueOptions {
  readonly computing: Computing;
  readonly folder: string;
  /** The plugin files that the operator gave. A run that needs another fails. */
  readonly plugins: readonly string[];
  /** Throws if another server has taken the folder. */
  requireLock(): void;
  warn(message: string): void;
}

interface Active {
  readonly record: RunRecord;
  readonly driver: Worker;
  readonly ended: Promise<void>;
  result?: string;
  cancelled?: boolean;
}

export const isOver = ({ status }: RunListing): boolean =>
  status !== 'queued' && status !== 'running';

/** The runs of a server. One computes at a time, and the rest wait in the order in which they came. */
export class RunQueue {
  /** Emits a run's id whenever there is news of it. */
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly records: Map<string, RunRecord>;
  private active?: Active;
  private open = false;

  constructor(private readonly options: QueueOptions) {
    this.records = new Map(
      loadRecords(options.folder, options.warn).map((record) => [record.id, record]),
    );
    for (const record of this.records.values())
      if (record.status === 'running') record.status = 'queued';
  }

  start(): void {
    this.open = true;
    this.startNext();
  }

  /** Stops the run under way, which resumes at the next start. */
  async close(): Promise<void> {
    this.open = false;
    this.command({ stop: true });
    await this.active?.ended;
  }

  list(): RunListing[] {
    return Array.from(this.records.values(), (record) => listingSchema.parse(record)).reverse();
  }

  get(id: string): RunRecord {
    return this.records.get(id) ?? refuse(404, 'there is no run with that id');
  }

  /** Whether this config is done or under way already. */
  has(source: string): boolean {
    return [...this.records.values()].some(
      (record) => record.source === source && (record.status === 'done' || !isOver(record)),
    );
  }

  submit(
    { text, plugins, totalSamples }: CheckedConfig,
    name: string,
    limit: number = LIMITS.queue,
  ): string {
    const waiting = [...this.records.values()].filter(({ status }) => status === 'queued').length;
    requireWithin('queue length', waiting + 1, limit, 429);
    const id = randomBytes(6).toString('hex');
    const record: RunRecord = {
      format: 1,
      id,
      name: name || id,
      status: 'queued',
      submitted: new Date().toISOString(),
      samples: 0,
      totalSamples,
      fraction: 0,
      figures: [],
      error: null,
      notice: null,
      source: text,
      plugins: [...plugins],
    };
    this.save(record);
    this.records.set(id, record);
    this.startNext();
    return id;
  }

  async cancel(id: string): Promise<void> {
    const record = this.get(id);
    if (record.status === 'queued') this.update(record, { status: 'cancelled' });
    if (this.active?.record !== record) return;
    this.active.cancelled = true;
    this.command({ stop: true });
    await this.active.ended;
  }

  /** The latest estimates as JSON, if there are any yet. */
  async result(id: string): Promise<string | undefined> {
    const live = this.active?.record.id === id ? this.active.result : undefined;
    return live ?? readFile(this.path(id, 'result.json'), 'utf8').catch(() => undefined);
  }

  /** Why this server may not run a run's code, if it may not. */
  lackingPlugin({ plugins }: RunRecord): string | undefined {
    const foreign = plugins.find((file) => !this.options.plugins.includes(file));
    return foreign && `the server was restarted without the plugin ${foreign}`;
  }

  path(id: string, file: string): string {
    return join(this.options.folder, this.get(id).id, file);
  }

  /** Calls `listener` at each piece of news, and returns the function that ends that. Figures are drawn only for listeners. */
  watch(id: string, listener: (estimates: boolean) => void): () => void {
    this.changes.on(id, listener);
    this.tellIfWatched();
    return () => {
      this.changes.off(id, listener);
      this.tellIfWatched();
    };
  }

  private save(record: RunRecord): void {
    this.options.requireLock();
    saveRecord(this.options.folder, record);
  }

  private command(command: Command): void {
    this.active?.driver.postMessage(command);
  }

  private tellIfWatched(): void {
    if (this.active)
      this.command({ watched: this.changes.listenerCount(this.active.record.id) > 0 });
  }

  private update(record: RunRecord, change: Partial<RunRecord>, estimates = false): void {
    Object.assign(record, change);
    try {
      if (change.status) this.save(record);
    } catch (error) {
      this.options.warn((error as Error).message);
    }
    this.changes.emit(record.id, estimates);
  }

  private startNext(): void {
    const record = [...this.records.values()].find(({ status }) => status === 'queued');
    if (!this.open || this.active || !record) return;
    const error = this.lackingPlugin(record);
    if (error) {
      this.update(record, { status: 'failed', error });
      return this.startNext();
    }
    const workerData: DriverTask = {
      folder: this.path(record.id, ''),
      name: record.name,
      config: record.source,
      plugins: record.plugins,
      ...this.options.computing,
    };
    const driver = new Worker(new URL('driver.js', import.meta.url), {
      workerData,
      resourceLimits: threadLimits(),
    });
    this.active = { record, driver, ended: this.follow(record, driver) };
    this.update(record, { status: 'running' });
    this.tellIfWatched();
  }

  private async follow(record: RunRecord, driver: Worker): Promise<void> {
    const outcome: { complete?: boolean; error?: string } = {};
    driver.on('error', ({ message }) => (outcome.error = message));
    driver.on('message', ({ progress, result, figures, notice, complete }: News) => {
      outcome.complete ??= complete;
      if (result && this.active) this.active.result = result;
      const change = {
        ...progress,
        ...(figures && { figures: [...figures] }),
        ...((notice || progress) && { notice: notice ?? null }),
      };
      this.update(record, change, result !== undefined);
    });
    await new Promise((resolve) => driver.on('exit', resolve));

    const { complete } = outcome;
    const silent = `the run was ended by process.exit in one of the plugins ${record.plugins.join(', ')}`;
    const error = outcome.error ?? (complete === undefined ? silent : null);
    const stopped = this.active?.cancelled ? 'cancelled' : this.open ? 'failed' : 'queued';
    this.active = undefined;
    this.update(record, {
      status: error ? 'failed' : complete ? 'done' : stopped,
      error,
      notice: null,
    });
    this.startNext();
  }
}
