/** Connects the controls, the workers and the results. */
import type { Content, Opened, OpenRequest, StoreReply, StoreRequest } from '../messages.ts';
import { currentSetting, setUpControls } from './controls.ts';
import { setUpFileChoice } from './file-choice.ts';
import { JobRunner } from './job-runner.ts';
import {
  showFailure,
  showOpened,
  showOutcome,
  showRefused,
  showSpeed,
  showVoltages,
  showWorking,
} from './results.ts';

/** A slider in motion would otherwise start a worker at every step. */
const SETTLE_MS = 150;

const opener = new JobRunner<OpenRequest, Opened>(new URL('open.js', import.meta.url));
const storer = new JobRunner<StoreRequest, StoreReply>(new URL('store.js', import.meta.url));
let chosenContent: Content | undefined;
let settleTimer: number | undefined;

function store(content: Content): void {
  storer.start(
    { content, setting: currentSetting() },
    {
      onReply(reply) {
        if ('voltages' in reply) showVoltages(reply.voltages);
        else if ('outcome' in reply) showOutcome(content.kind, reply.outcome);
        else showSpeed(reply.speed);
      },
      onFailure: showFailure,
    },
  );
}

function storeOnceSettled(): void {
  if (!chosenContent) return;
  storer.cancel();
  showWorking();
  clearTimeout(settleTimer);
  settleTimer = window.setTimeout(store, SETTLE_MS, chosenContent);
}

function openAndStore(request: OpenRequest): void {
  const name = request === 'sample' ? 'Sample picture' : request.name;
  opener.start(request, {
    onReply(opened) {
      chosenContent = opened.content;
      showOpened(name, opened);
      storeOnceSettled();
    },
    onFailure(reason) {
      showRefused(name, reason);
      if (!chosenContent) showFailure('There is nothing to store.');
    },
  });
}

setUpControls(storeOnceSettled);
setUpFileChoice(openAndStore);
showWorking();
openAndStore('sample');
