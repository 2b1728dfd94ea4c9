import { messages } from '../messages';
import type { Connection } from '../web-api/connect';
import { describeError, ServiceError, SignInError, StoppedError } from '../web-api/errors';
import { Skip } from './failures';
import type { Claim } from './records/claim';
import { EarlyCheck } from './records/early-check';
import type { RecordKeeper, Supervisor } from './records/keeper';
import type { Section, Step, StepResult, Verdict } from './step';
import { StepRun } from './step-run';
import { createUserQuery } from './steps/predefined-queries';
import { createData } from './steps/sample-data';
import { SECTIONS, STEPS } from './steps/sections';

export interface RunSupervisor extends Supervisor {
  /** Told once for each step, as its result arrives. */
  readonly stepEnded: (id: string, result: StepResult) => void;
  /** Asked after the last step. */
  readonly keepsRecords: () => boolean;
}

/** From this version on, the service is known to take every addition. */
const COMPLETE_API = 9.2;

/** Creates the records, runs every step, and cleans up. A failure becomes a verdict or a clean-up result. */
export async function runSample(keeper: RecordKeeper, supervisor: RunSupervisor): Promise<void> {
  const skipAll = (error: Error): void => {
    const verdict = { kind: 'skipped', error, reason: error.message } as const;
    for (const { id } of STEPS) supervisor.stepEnded(id, { verdict, exhibits: [], traffic: [], lines: [] });
  };
  try {
    const ran = await keeper.withNewCopy(supervisor, async (claim) => {
      const { connection } = keeper;
      const stop = supervisor.begin('running');
      const check = new EarlyCheck();
      await performSteps(STEPS, connection, claim, stop, supervisor.stepEnded, () => {
        if (!supervisor.keepsRecords()) check.start(connection.client, claim.entry, stop);
      });
      if (!supervisor.keepsRecords()) await keeper.cleanUp(claim, supervisor, { fresh: true, checking: check.pending });
      else if (!claim.isLost()) claim.update({ kept: true });
    });
    if (!ran) skipAll(new Skip(messages.records.earlierCopy));
  } catch (error) {
    if (!(error instanceof StoppedError)) throw error;
    skipAll(error);
  }
}

/** Creates the records and the user query, and keeps them. Rejects with the first failure. */
export async function createRecords(keeper: RecordKeeper, supervisor: Supervisor): Promise<void> {
  const errors: unknown[] = [];
  const ran = await keeper.withNewCopy(supervisor, async (claim) => {
    claim.update({ kept: true });
    const steps = [createData, createUserQuery];
    await performSteps(steps, keeper.connection, claim, supervisor.begin('running'), (_, { verdict }) => {
      if (verdict.kind !== 'passed') errors.push(verdict.error);
    });
  });
  if (!ran) throw new Error(messages.records.earlierCopy);
  if (errors.length) throw errors[0];
}

/** Starts all at once: each waits only for the steps that it builds on, and the gate limits the requests in flight. */
async function performSteps(
  steps: readonly Step[],
  connection: Connection,
  claim: Claim,
  stop: AbortSignal,
  stepEnded: RunSupervisor['stepEnded'],
  onLastRequest?: () => void,
): Promise<void> {
  const runs = new Map<Step, StepRun>();
  const inOrder = [...steps.filter((step) => step.startsChain), ...steps.filter((step) => !step.startsChain)];
  for (const step of inOrder) runs.set(step, new StepRun({ connection, claim, runs }, step));
  let haltReason: string | undefined;
  const halt = (reason: string): void => {
    haltReason ??= reason;
    for (const run of runs.values()) run.stop();
  };
  stop.addEventListener('abort', () => halt(messages.webApi.stopped));
  if (stop.aborted) halt(messages.webApi.stopped);

  void Promise.all([...runs.values()].map(({ hasAsked }) => hasAsked)).then(() => {
    if (!haltReason) onLastRequest?.();
  });

  const verdictOn = (step: Step, error: unknown): Verdict => {
    // Every further request would meet the same answer.
    if (error instanceof SignInError) halt(messages.stepResults.signInExpired);
    const wasCutShort = error instanceof StoppedError || error instanceof Skip;
    const section = SECTIONS.find((each) => each.steps.includes(step));
    const reason = (wasCutShort && haltReason) || reasonToSkip(error, section, connection);
    return reason ? { kind: 'skipped', error, reason } : { kind: 'failed', error };
  };
  await Promise.all(
    [...runs].map(async ([step, run]) => {
      const verdict = await step.perform(run).then(
        (): Verdict => ({ kind: 'passed' }),
        (error: unknown) => verdictOn(step, error),
      );
      stepEnded(step.id, run.finish(verdict));
    }),
  );
}

function reasonToSkip(error: unknown, section: Section | undefined, connection: Connection): string | undefined {
  if (error instanceof Skip) return error.message;
  if (!(error instanceof ServiceError)) return undefined;
  if (error.isQueryThrottled) return describeError(error);
  const refused = section?.addition && connection.apiVersion < COMPLETE_API && !error.isBusy && error.status !== 403;
  return refused ? messages.stepResults.refusedByOldOrg(connection.version, describeError(error)) : undefined;
}
