import { expect } from '@playwright/test';

/** The worker of the modelling session, once it runs. `old` is one that it must have replaced. */
export async function sessionWorker(page, old) {
  const find = () => page.workers().findLast((each) => each.url().includes('session.worker') && each !== old);
  await expect
    .poll(() =>
      find()?.evaluate(() =>
        navigator.locks
          .query()
          .then(({ held }) => held.filter(({ name }) => name.startsWith('session')).length),
      ),
    )
    .toBeGreaterThan(0);
  return find();
}

/** Makes the session's next step compute for ever. Gives its worker. */
export async function hang(page) {
  const worker = await sessionWorker(page);
  await worker.evaluate(() => {
    self.postMessage = () => {
      for (;;);
    };
  });
  return worker;
}

/** Keeps the session's answers back until the function that this gives is called. */
export async function holdAnswers(page) {
  const worker = await sessionWorker(page);
  await worker.evaluate(() => {
    self.realPost ??= self.postMessage;
    self.held = [];
    self.postMessage = (message) => self.held.push(message);
  });
  return () =>
    worker.evaluate(() => {
      self.answers = self.held.length;
      self.postMessage = (message) => {
        self.answers++;
        self.realPost(message);
      };
      for (const message of self.held) self.realPost(message);
    });
}
