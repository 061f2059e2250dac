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
  visibleName,
} from './run-record.js';

interface QueueOptions {
  readonly computing: Computing;
  readonly folder: string;
  /** The plugin files that the operator gave. A run that needs another waits for a server that has it. */
  readonly plugins: readonly string[];
  /** Throws if another server has taken the folder. */
  requireLock(): void;
  warn(message: string): void;
}

interface Active {
  readonly record: RunRecord;
  driver?: Worker;
  ended?: Promise<void>;
  cancelled?: boolean;
}

/** What a driver's thread left: whether the run is complete, or why it failed. */
interface Outcome {
  complete?: boolean;
  error?: string;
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
    this.command('stop');
    await this.active?.ended;
  }

  list(): RunListing[] {
    return Array.from(this.records.values(), (record) => listingSchema.parse(record)).reverse();
  }

  get(id: string): RunRecord {
    return this.records.get(id) ?? refuse(404, 'there is no run with that id');
  }

  /** The same, for someone who follows the run. Its estimates are then renewed more often. */
  look(id: string): RunRecord {
    if (this.active?.record.id === id) this.command('look');
    return this.get(id);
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
      name: visibleName(name, id),
      status: 'queued',
      submitted: new Date().toISOString(),
      samples: 0,
      totalSamples,
      fraction: 0,
      estimatedFrom: 0,
      figures: [],
      figureNotes: [],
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
    this.command('stop');
    await this.active.ended;
  }

  /** The latest estimates as JSON, if there are any yet. */
  result(id: string): Promise<string | undefined> {
    return readFile(this.path(id, 'result.json'), 'utf8').catch(() => undefined);
  }

  /** Why this server may not run a run's code, if it may not. */
  lackingPlugin({ plugins }: RunRecord): string | undefined {
    const foreign = plugins.find((file) => !this.options.plugins.includes(file));
    return (
      foreign &&
      `the server was restarted without the plugin ${foreign}: start it with that one again`
    );
  }

  path(id: string, file: string): string {
    return join(this.options.folder, this.get(id).id, file);
  }

  /** Calls `listener` at each piece of news, and returns the function that ends that. */
  watch(id: string, listener: (estimates: boolean) => void): () => void {
    this.changes.on(id, listener);
    this.look(id);
    return () => this.changes.off(id, listener);
  }

  private save(record: RunRecord): void {
    this.options.requireLock();
    saveRecord(this.options.folder, record);
  }

  private command(command: Command): void {
    this.active?.driver?.postMessage(command);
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
      // This is not saved, so the run resumes under a server that has the plugin.
      Object.assign(record, { status: 'failed', error });
      return this.startNext();
    }
    const active = (this.active = { record } as Active);
    this.update(record, { status: 'running' });
    active.ended = this.follow(active);
  }

  private async drive(active: Active, hasFailed: boolean): Promise<Outcome> {
    const { record } = active;
    const workerData: DriverTask = {
      folder: this.path(record.id, ''),
      name: record.name,
      config: record.source,
      plugins: record.plugins,
      hasFailed,
      ...this.options.computing,
    };
    const driver = (active.driver = new Worker(new URL('driver.js', import.meta.url), {
      workerData,
      resourceLimits: threadLimits(),
    }));
    const outcome: Outcome = {};
    driver.on('error', ({ message }) => (outcome.error = message));
    driver.on('message', ({ progress, files, notice, complete }: News) => {
      outcome.complete ??= complete;
      const change = {
        ...progress,
        ...files,
        ...((notice || progress) && { notice: notice ?? null }),
      };
      this.update(record, change, files !== undefined);
      if (this.changes.listenerCount(record.id) > 0) this.command('look');
    });
    await new Promise((resolve) => driver.on('exit', resolve));
    return outcome;
  }

  private async follow(active: Active): Promise<void> {
    const { record } = active;
    const outcome = await this.drive(active, false);
    const { complete } = outcome;
    const silent = `the run was ended by process.exit in one of the plugins ${record.plugins.join(', ')}`;
    const error = outcome.error ?? (complete === undefined ? silent : null);
    if (error) await this.drive(active, true);
    const stopped = active.cancelled ? 'cancelled' : this.open ? 'failed' : 'queued';
    this.active = undefined;
    this.update(record, {
      status: error ? 'failed' : complete ? 'done' : stopped,
      ...(record.estimatedFrom > 0 && { samples: record.estimatedFrom }),
      error,
      notice: null,
    });
    this.startNext();
  }
}
