import { expect, test } from '@playwright/test';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { SOUND } from '../../support/crossing-check.ts';
import { BODY_KINDS, filletedHandle } from '../../support/handles.ts';

const COUNT = 15;

for (const kind of BODY_KINDS) {
  test(`filleted handles on a ${kind} body open again, and are sound or say that they are not`, async () => {
    test.setTimeout(3_600_000);
    await OPEN_CASCADE.load();
    const results = Array.from({ length: COUNT }, (_, number) => filletedHandle(kind, 100 + number));
    const silent = results.filter(({ obstacles }) => obstacles?.length === 0);
    const others = results.flatMap(({ refusal, obstacles }) => refusal ?? obstacles);
    console.log([`${silent.length} of ${COUNT} are sound.`, ...others].join('\n'));
    for (const result of silent) expect(result).toMatchObject({ ...SOUND, genus: 1 });
    expect(silent.length).toBeGreaterThanOrEqual(0.8 * COUNT);
  });
}
